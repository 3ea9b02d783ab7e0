import { element, icon } from "./dom.js";
import { clockTime, fileSize, money } from "./format.js";
import { showPayment, showPhoto } from "./overlays.js";
import { fileUrl } from "./server.js";
import { richText } from "./text.js";

// `album` is one message, or the several that share a media group.
export function messageNodes(album, pane) {
  const [message] = album;
  if (message.successful_payment) return [notice(`Вы оплатили ${money(message.successful_payment)}`)];
  if (message.migrate_to_chat_id) return [notice("Группа стала супергруппой")];
  if (message.migrate_from_chat_id) return [];

  const text = message.text ?? message.caption ?? "";
  const entities = message.entities ?? message.caption_entities ?? [];
  const own = !message.fromBot && message.from?.id === pane.state.user.id;
  const time = `${message.edit_date ? "изм. " : ""}${clockTime(message.date)}`;
  const bubble = element(
    message.photo && !text ? "div.bubble.bare" : "div.bubble",
    {},
    !own && message.chat.type !== "private" && element("div.author", {}, author(message)),
    message.reply_to_message && element("blockquote.reply", {}, summary(message.reply_to_message)),
    attachment(album, pane),
    text && element("span.text", {}, richText(text, entities, pane)),
    element("time", {}, time),
  );
  const rows = (message.reply_markup?.inline_keyboard ?? []).map((row) =>
    element("div.row", {}, row.map((button) => inlineButton(button, message, pane))),
  );
  const side = own ? "own" : message.fromBot ? "bot" : "other";
  return [element(`article.message.${side}`, {}, bubble, rows)];
}

export const notice = (text) => element("p.notice", {}, text);

const author = ({ sender_chat, from }) =>
  sender_chat?.title ?? `${from.first_name} ${from.last_name ?? ""}`;

const summary = (message) => message.text ?? message.caption ?? "Вложение";

function attachment(album, pane) {
  const { photo, document, contact, invoice, sticker, voice, paid } = album[0];
  if (photo) return element("div.photos", {}, album.map((item) => thumbnail(item.photo.at(-1), pane)));
  if (document) {
    const properties = { href: fileUrl(document), target: "_blank" };
    return element("a.card.document", properties, card("file", document.file_name, fileSize(document.file_size)));
  }
  if (contact) return element("div.card", {}, card("person", author({ from: contact }), contact.phone_number));
  if (invoice) {
    return element(
      "div.invoice",
      {},
      element("div.card", {}, card("card", money(invoice), paid ? "Оплачено" : "Тестовый счёт")),
      element("strong", {}, invoice.title),
      element("p", {}, invoice.description),
    );
  }
  return sticker?.emoji ?? (voice && "🎤 Голосовое сообщение");
}

const card = (symbol, title, detail) => [
  element("span.badge", {}, icon(symbol)),
  element("span.lines", {}, element("strong", {}, title), element("small", {}, detail)),
];

function thumbnail(size, pane) {
  const src = fileUrl(size);
  const image = element("img", { src, alt: "Фото", width: size.width, height: size.height });
  return element("button", { onclick: () => showPhoto(pane, src) }, image);
}

function inlineButton(button, message, pane) {
  const target = { chat: message.chat.id, message: message.message_id };
  const node = element(
    `button.inline.${button.pay ? "primary" : button.style ?? "plain"}`,
    { title: button.text },
    button.pay && message.paid ? "Чек" : button.text,
    button.url && icon("out"),
  );
  node.onclick = async () => {
    if (button.pay) return showPayment(pane, message, target);
    if (button.url) return pane.open(button.url);
    if (button.copy_text) return pane.copy(button.copy_text.text);
    node.classList.add("waiting");
    await pane.act("press", { ...target, text: button.callback_data });
    node.classList.remove("waiting");
  };
  return node;
}
