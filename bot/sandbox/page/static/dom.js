// The page is built from nodes, never from markup: a string is always shown as text.
export function element(tag, properties = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = Object.assign(document.createElement(name), properties);
  node.classList.add(...classes);
  node.append(...children.flat().filter(Boolean));
  return node;
}

export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.classList.add("icon");
  svg.appendChild(document.createElementNS(namespace, "use"))
    .setAttribute("href", `/static/icons.svg#${name}`);
  return svg;
}

const drawnFrom = new WeakMap();

// Leaving unchanged parts alone keeps focus, selection and a press that is under way.
export function redraw(node, data, children) {
  const signature = JSON.stringify(data);
  if (drawnFrom.get(node) === signature) return;
  drawnFrom.set(node, signature);
  node.replaceChildren(...children().filter(Boolean));
}
