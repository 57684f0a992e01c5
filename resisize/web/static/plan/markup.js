// Describes elements, and brings the page into line with the description. Text only ever becomes a text node.
const SVG = "http://www.w3.org/2000/svg";
const drawn = new WeakMap();

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

export const h = (tag, attributes = {}, ...children) => ({ tag, attributes, children: present(children) });

// Elements are reused in place, so focus and half-typed text survive. One with another `key` is made anew.
export function patch(parent, ...described) {
  const children = present(described);
  children.forEach((child, index) => {
    let node = parent.childNodes[index];
    if (!node || !isSameKind(node, child)) {
      const made = create(parent, child);
      if (node) remove(node, made);
      else parent.append(made);
      node = made;
    }
    if (child.tag) update(node, child);
    else if (node.data !== String(child)) node.data = child;
  });
  while (parent.childNodes.length > children.length) remove(parent.lastChild);
}

// A field that is taken away while it has the focus would report a change in the middle of the patch.
function remove(node, ...replacements) {
  if (node.contains(document.activeElement)) document.activeElement.onchange = null;
  node.replaceWith(...replacements);
}

function isSameKind(node, child) {
  return child.tag
    ? node.localName === child.tag && drawn.get(node).key === child.attributes.key
    : node.nodeType === Node.TEXT_NODE;
}

function create(parent, { tag }) {
  if (!tag) return document.createTextNode("");
  return tag === "svg" || parent.namespaceURI === SVG
    ? document.createElementNS(SVG, tag)
    : document.createElement(tag);
}

// What is being typed is never overwritten.
function setText(input, text) {
  const isMidWord = input === document.activeElement && input.value !== input.defaultValue;
  input.defaultValue = text;
  if (!isMidWord) input.value = text;
}

function update(element, { attributes, children }) {
  const before = drawn.get(element) ?? {};
  drawn.set(element, attributes);
  patch(element, children);
  for (const name of Object.keys({ ...before, ...attributes })) {
    const value = attributes[name];
    if (name === "checked") element.checked = Boolean(value);
    else if (name === "value" && value !== undefined && element.localName === "select") element.value = value;
    else if (value === before[name] || name === "key") continue;
    // A fold opens when it has something to show, but only the user closes it.
    else if (name === "open") element.open ||= Boolean(value);
    else if (name.startsWith("on")) element[name] = value ?? null;
    else if (name === "value" && element.localName === "input") setText(element, value ?? "");
    else if (value === undefined || value === false) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : value);
  }
}
