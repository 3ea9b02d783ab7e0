import { Composer } from "./composer.js";
import { element, icon, redraw } from "./dom.js";
import { Feed } from "./feed.js";
import { initials } from "./format.js";
import { showAlert } from "./overlays.js";
import { post } from "./server.js";

const TOAST_MS = 3500;

// One chat, seen by one person. `app` chooses people and switches tabs.
export class Pane {
  #toastTimer;
  #unread = 0;

  constructor(app, { name, role, title, caption, hint }) {
    Object.assign(this, { app, name, role });
    this.node = document.importNode(document.querySelector("#pane").content, true).firstElementChild;
    Object.assign(this.node, { id: name, ariaLabel: title });
    this.node.querySelector("h2").textContent = caption;
    this.people = this.node.querySelector("select");
    this.people.ariaLabel = "От чьего имени писать";
    this.people.onchange = () => app.choose(role, this.people.value);
    this.badge = element("span.unread");
    this.tab = element("button", { role: "tab", name, onclick: () => app.showTab(name) }, title, this.badge);
    const logo = element("img", { src: "/static/logo.svg", alt: "" });
    this.feed = new Feed(this, element("div.hint", {}, logo, element("strong", {}, hint[0]), hint[1]));
    this.composer = new Composer(this);
  }

  show(state) {
    const sameChat = this.state?.chat === state.chat;
    this.state = state;
    this.node.dataset.user = state.user.id;
    redraw(this.node.querySelector(".avatar"), state.user, () => [
      this.name === "ops" ? icon("group") : initials(state.user.name),
    ]);
    redraw(this.people, state.people, () => state.people.map(({ id, name }) => new Option(name, id)));
    this.people.value = state.user.id;
    this.composer.show(state);
    const added = this.feed.show(state.messages);
    this.#setUnread(sameChat && !this.node.offsetParent ? this.#unread + added : 0);
  }

  select(selected) {
    this.tab.ariaSelected = selected;
    this.node.classList.toggle("selected", selected);
    if (selected) this.#setUnread(0);
  }

  post(action, details = {}) {
    const who = { user: this.state.user.id, chat: this.state.chat };
    return details instanceof FormData
      ? post(`${action}?${new URLSearchParams(who)}`, details)
      : post(action, { ...who, ...details });
  }

  async act(action, details) {
    const answer = await this.post(action, details);
    const words = answer.refused ?? answer.text;
    if (words && answer.alert) showAlert(this, words);
    else if (words) this.toast(words);
    return answer;
  }

  open(url) {
    const address = url.startsWith("t.me/") ? `https://${url}` : url;
    if (address.replace(/^https?:\/\//, "").split("?")[0] === `t.me/${this.app.botUsername}`) {
      this.app.showTab(this.role);
      this.act("link", { text: address });
    } else if (/^https?:\/\//i.test(address)) {
      window.open(address, "_blank", "noopener");
    } else {
      this.toast("Такая ссылка откроется только в Telegram.");
    }
  }

  copy(text) {
    navigator.clipboard.writeText(text).then(
      () => this.toast("Скопировано"),
      () => this.toast("Браузер не разрешил копирование."),
    );
  }

  toast(text) {
    const toast = Object.assign(this.node.querySelector(".toast"), { textContent: text, hidden: false });
    clearTimeout(this.#toastTimer);
    this.#toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MS);
  }

  #setUnread(count) {
    this.#unread = count;
    this.badge.textContent = count || "";
  }
}
