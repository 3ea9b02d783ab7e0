import { element, redraw } from "./dom.js";
import { dayAndMonth, year } from "./format.js";
import { messageNodes, notice } from "./message.js";

const keyOf = (message) => `${message.chat.id}:${message.message_id}`;

export class Feed {
  #slots = new Map();

  constructor(pane, hint) {
    this.pane = pane;
    this.node = pane.node.querySelector(".feed");
    this.hint = hint;
  }

  // Returns how many of the bot's messages are new.
  show(messages) {
    const slots = new Map();
    const place = (key, data, children) => {
      slots.set(key, this.#slots.get(key) ?? element("div.slot"));
      redraw(slots.get(key), data, children);
    };
    if (!messages.length) place("hint", null, () => [this.hint]);
    for (const album of albums(messages)) {
      const day = `${dayAndMonth(album[0].date)} ${year(album[0].date)}`;
      place(day, day, () => [notice(day)]);
      place(keyOf(album[0]), [album, this.pane.state.user.id], () => messageNodes(album, this.pane));
    }
    const added = messages.filter((item) => slots.has(keyOf(item)) && !this.#slots.has(keyOf(item)));
    for (const [key, slot] of this.#slots) if (!slots.has(key)) slot.remove();
    [...slots.values()].forEach((slot, index) => {
      if (this.node.children[index] !== slot) this.node.insertBefore(slot, this.node.children[index]);
    });
    this.#slots = slots;
    // The scroller is a reversed column, so 0 is its bottom.
    if (added.length) this.node.parentElement.scrollTop = 0;
    return added.filter((message) => message.fromBot).length;
  }
}

function albums(messages) {
  const groups = new Map();
  for (const message of messages) {
    const key = message.media_group_id ?? keyOf(message);
    groups.set(key, [...(groups.get(key) ?? []), message]);
  }
  return groups.values();
}
