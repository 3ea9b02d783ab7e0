import { element, icon, redraw } from "./dom.js";
import { confirmContact } from "./overlays.js";

// The bottom of a pane: the text field, the command menu, attachments and the reply keyboard.
export class Composer {
  constructor(pane) {
    this.pane = pane;
    this.part = (selector) => pane.node.querySelector(`footer ${selector}`);
    this.field = this.part("textarea");
    this.part(".start").onclick = () => pane.act("say", { text: "/start" });
    this.#wireField();
    this.#wireMenus();
    this.#wireAttachments();
  }

  show({ started, keyboard, commands }) {
    this.part(".start").hidden = started;
    this.part(".composer").hidden = !started;
    this.part(".open-commands").hidden = !commands.length;
    this.field.placeholder = keyboard?.input_field_placeholder ?? "Сообщение";
    redraw(this.part(".commands"), commands, () => commands.map((item) => this.#command(item)));
    redraw(this.part(".keys"), keyboard, () =>
      (keyboard?.keyboard ?? []).map((row) => element("div.row", {}, row.map((key) => this.#key(key)))),
    );
  }

  #command({ command, description }) {
    const onclick = () => {
      if (this.field.value.startsWith("/")) this.field.value = "";
      this.pane.act("say", { text: `/${command}` });
    };
    const label = [element("span", {}, description), element("small", {}, `/${command}`)];
    return element("button", { onclick, value: `/${command}` }, label);
  }

  #key({ text, request_contact }) {
    const press = () => this.pane.act("key", { text });
    const onclick = request_contact ? () => confirmContact(this.pane, press) : press;
    return element(request_contact ? "button.key.contact" : "button.key", { onclick }, text);
  }

  #wireField() {
    const form = this.part(".composer");
    form.onsubmit = async (event) => {
      event.preventDefault();
      const text = this.field.value;
      if (!text.trim()) return;
      this.field.value = "";
      this.#openMenu(null);
      const { refused } = await this.pane.act("say", { text });
      if (refused) this.field.value ||= text;
    };
    this.field.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      form.requestSubmit();
    };
    this.field.oninput = () => {
      const typed = this.field.value;
      this.#openMenu(typed.startsWith("/") ? "commands" : null, typed);
    };
  }

  #wireMenus() {
    document.addEventListener("click", ({ target }) => {
      const name = ["commands", "attachments"].find((menu) => this.part(`.open-${menu}`).contains(target));
      this.#openMenu(name && this.part(`.${name}`).hidden ? name : null);
    });
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.#openMenu(null));
  }

  #openMenu(name, typed = "") {
    const commands = [...this.part(".commands").children];
    commands.forEach((button) => (button.hidden = !button.value.startsWith(typed)));
    this.part(".commands").hidden = name !== "commands" || commands.every((button) => button.hidden);
    this.part(".attachments").hidden = name !== "attachments";
  }

  #wireAttachments() {
    const picker = (name) => {
      const input = this.part(`input[name=${name}]`);
      input.onchange = () => {
        const form = new FormData();
        for (const file of input.files) form.append(name, file);
        input.value = "";
        this.pane.act("upload", form);
      };
      return () => input.click();
    };
    const items = [
      ["photo", "Фото", picker("photo")],
      ["file", "Файл", picker("document")],
      ["certificate", "Образец справки", () => this.pane.act("sample")],
      ["person", "Мой контакт", () => this.pane.act("contact")],
    ];
    this.part(".attachments").append(
      ...items.map(([symbol, label, onclick]) => element("button", { onclick }, icon(symbol), label)),
    );
  }
}
