import { element, icon } from "./dom.js";
import { money } from "./format.js";

// Covers one pane, so that the other chats stay in sight.
function overlay(pane, kind, label, build) {
  const covered = [...pane.node.children];
  const opener = document.activeElement;
  const close = () => {
    backdrop.remove();
    covered.forEach((node) => (node.inert = false));
    opener.focus({ preventScroll: true });
  };
  const dialog = element(`div.${kind}`, { role: "dialog", ariaLabel: label, tabIndex: -1 }, build(close));
  const backdrop = element("div.backdrop", {}, dialog);
  backdrop.onclick = (event) => event.target === backdrop && close();
  backdrop.onkeydown = (event) => event.key === "Escape" && close();
  covered.forEach((node) => (node.inert = true));
  pane.node.append(backdrop);
  dialog.focus({ preventScroll: true });
}

const closeButton = (onclick) => element("button.round", { ariaLabel: "Закрыть", onclick }, icon("close"));

export function showAlert(pane, text) {
  overlay(pane, "alert", "Сообщение бота", (close) => [
    element("p", {}, text),
    element("button.pill", { onclick: close }, "ОК"),
  ]);
}

export function confirmContact(pane, share) {
  overlay(pane, "alert", "Поделиться номером", (close) => [
    element("p", {}, `Отправить боту ваш номер ${pane.state.user.phone}?`),
    element("button.pill", { onclick: close }, "Не отправлять"),
    element("button.solid", { onclick: () => (close(), share()) }, "Поделиться"),
  ]);
}

export function showPhoto(pane, src) {
  overlay(pane, "viewer", "Фото", (close) => [
    closeButton(close),
    element("a", { href: src, target: "_blank", title: "Открыть целиком" }, element("img", { src, alt: "Фото" })),
  ]);
}

export function showPayment(pane, { invoice, paid }, target) {
  overlay(pane, "sheet", "Оплата", (close) => {
    const problem = element("p.problem", { role: "alert", hidden: true });
    const button = element("button.solid.pay", {}, `${paid ? "Оплатить ещё раз" : "Оплатить"} ${money(invoice)}`);
    button.onclick = async () => {
      button.disabled = true;
      const { refused } = await pane.post("pay", target);
      if (!refused) return close();
      Object.assign(problem, { textContent: refused, hidden: false });
      button.disabled = false;
      button.focus();
    };
    return [
      element("header", {}, element("h3", {}, paid ? "Чек" : "Тестовая оплата"), closeButton(close)),
      element("strong", {}, invoice.title),
      element("p.description", {}, invoice.description),
      element(
        "div.bank-card",
        {},
        element("small", {}, "Тестовая карта · деньги не списываются"),
        element("span.number", {}, "•••• •••• •••• 0000"),
        element("span", {}, pane.state.user.name),
      ),
      element("p.total", {}, element("span", {}, paid ? "Оплачено" : "Итого"), element("strong", {}, money(invoice))),
      problem,
      button,
    ];
  });
}
