import { element } from "./dom.js";

const TAGS = {
  bold: "strong",
  italic: "em",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote.folded",
  spoiler: "span.spoiler",
};

// Entities come sorted, outer ones first, and count UTF-16 units as JavaScript does.
export function richText(text, entities, pane, from = 0, to = text.length) {
  const nodes = [];
  let position = from;
  entities.forEach((entity, index) => {
    const start = Math.max(entity.offset, position);
    const end = Math.min(entity.offset + entity.length, to);
    if (start >= end) return;
    const node = entityNode(entity, text.slice(start, end), pane);
    node.append(...richText(text, entities.slice(index + 1), pane, start, end));
    nodes.push(text.slice(position, start), node);
    const isBlock = ["PRE", "BLOCKQUOTE"].includes(node.tagName);
    position = isBlock && text[end] === "\n" ? end + 1 : end;
  });
  return [...nodes, text.slice(position, to)];
}

function entityNode(entity, covered, pane) {
  if (entity.type === "bot_command") return link(() => pane.act("say", { text: covered }));
  if (entity.type === "url" || entity.type === "text_link") {
    return link(() => pane.open(entity.url ?? covered), entity.url ?? covered);
  }
  const node = element(TAGS[entity.type] ?? "span");
  if (entity.type === "code") node.onclick = () => pane.copy(covered);
  else node.onclick = () => node.classList.remove("spoiler", "folded");
  return node;
}

function link(follow, title = "") {
  const onclick = (event) => {
    event.preventDefault();
    follow();
  };
  return element("a", { href: "#", title, onclick });
}
