import { showDate } from "./calendar.js";
import { element, icon } from "./dom.js";
import { Pane } from "./pane.js";
import { post, watch } from "./server.js";

const PANES = [
  {
    name: "client",
    role: "client",
    title: "Клиент",
    caption: "Клиент",
    hint: ["Страховка прямо в чате", "Запустите бота и купите полис. Оплата тестовая, карта не нужна."],
  },
  {
    name: "staff",
    role: "staff",
    title: "Сотрудник",
    caption: "Сотрудник, личный чат с ботом",
    hint: ["Чат сотрудника", "Возьмите задачу в рабочем чате, и работа над ней продолжится здесь."],
  },
  {
    name: "ops",
    role: "staff",
    title: "Рабочий чат",
    caption: "Рабочий чат, от имени сотрудника",
    hint: ["Пока тихо", "Сюда бот присылает новые полисы и задачи для сотрудников."],
  },
];

const app = {
  botUsername: "",
  showTab: (name) => panes.forEach((pane) => pane.select(pane.name === name)),
  choose: watch(show, (connected) => (document.querySelector(".offline").hidden = connected)),
};
const panes = PANES.map((description) => new Pane(app, description));
const [clientPane] = panes;

function clientButton(action, symbol, label, title) {
  const button = element("button.pill", { title, ariaLabel: title }, icon(symbol), element("span", {}, label));
  button.onclick = async () => {
    button.disabled = true;
    const { id, refused } = await post(action);
    button.disabled = false;
    if (refused) clientPane.toast(refused);
    else app.choose("client", id);
  };
  return button;
}

const newClient = clientButton("new-client", "plus", "Новый", "Новый клиент");
const readyMade = clientButton("ready-made", "shield", "С полисом", "Готовый клиент с полисом");

function show(state) {
  if (!state.panes.client) return newClient.click();
  app.botUsername = state.botUsername;
  readyMade.hidden = !state.readyMade;
  showDate(state.today);
  panes.forEach((pane) => pane.show(state.panes[pane.name]));
  document.body.dataset.version = state.version;
}

clientPane.node.querySelector("header").append(newClient, readyMade);
document.querySelector("main").append(...panes.map((pane) => pane.node));
document.querySelector(".tabs").append(...panes.map((pane) => pane.tab));
app.showTab("client");
