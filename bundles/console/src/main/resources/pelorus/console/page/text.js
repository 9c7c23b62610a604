// Everything goes in as text nodes, so nothing from a device becomes markup.
export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// What has not changed is left alone, so that it can be selected, and a screen reader does not repeat it.
export function fill(id, ...children) {
  const target = document.getElementById(id);
  const next = target.cloneNode();
  next.append(...children);
  if (!next.isEqualNode(target)) {
    target.replaceChildren(...next.childNodes);
  }
}
