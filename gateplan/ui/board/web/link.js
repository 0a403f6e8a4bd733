// Streamlit takes a component's script as one text. component.py passes the source of every module
// to this one, which gives each an address so that they can import one another.

/** @type {Map<string, string>} */
const addresses = new Map();

/**
 * @param {Record<string, string>} sources by path, such as "/chart/axis.js"
 * @param {string} path
 * @returns {string} the module's address
 */
export function link(sources, path) {
  let address = addresses.get(path);
  if (!address) {
    const source = sources[path].replace(/ from "(\.[^"]+)";/g, (_, relative) => {
      const imported = new URL(relative, `file://${path}`).pathname;
      return ` from "${link(sources, imported)}";`;
    });
    const named = `${source}\n//# sourceURL=gateplan${path}`;
    address = URL.createObjectURL(new Blob([named], { type: "text/javascript" }));
    addresses.set(path, address);
  }
  return address;
}
