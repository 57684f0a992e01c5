// Keeps the builder's files and drawings on this device. A browser that refuses only loses them at a reload.
// An embedded page's draft does not outlast its tab, so there they are locked with a key that goes with the tab.
const MOST_KEPT = { drawings: 24, files: 3 };
const TABS_KEY = "resisize-drawing-key-1";
const isEmbedded = "portals" in document.getElementById("sheet").dataset;
let database;

const randomBytes = (count) => crypto.getRandomValues(new Uint8Array(count));

// Ids sort by age, and no two devices make the same one.
export const newId = () => `${Date.now()}-${crypto.getRandomValues(new Uint32Array(2)).join("")}`;

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function shelfNamed(name, mode) {
  if (!database) {
    const opening = indexedDB.open(isEmbedded ? "resisize-embedded-drawings" : "resisize-drawings", 1);
    opening.onupgradeneeded = () => Object.keys(MOST_KEPT).forEach((each) => opening.result.createObjectStore(each));
    database = resultOf(opening);
  }
  return (await database).transaction(name, mode).objectStore(name);
}

function keyOfThisTab() {
  if (!sessionStorage.getItem(TABS_KEY)) sessionStorage.setItem(TABS_KEY, JSON.stringify([...randomBytes(32)]));
  const bytes = new Uint8Array(JSON.parse(sessionStorage.getItem(TABS_KEY)));
  return crypto.subtle.importKey("raw", bytes, "AES-GCM", false, ["encrypt", "decrypt"]);
}

async function packed(bytes) {
  if (!isEmbedded) return { bytes };
  const iv = randomBytes(12);
  return { iv, bytes: await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await keyOfThisTab(), bytes) };
}

// Resolves to whether the bytes were kept. The oldest entries make way, but for those whose ids are in use.
export async function keepBytes(shelfName, id, bytes, idsInUse) {
  try {
    const entry = await packed(bytes);
    const shelf = await shelfNamed(shelfName, "readwrite");
    const ids = await resultOf(shelf.getAllKeys());
    for (const old of ids.slice(0, 1 - MOST_KEPT[shelfName])) {
      if (!idsInUse.includes(old)) shelf.delete(old);
    }
    shelf.put(entry, id);
    return await new Promise((resolve) => {
      shelf.transaction.oncomplete = () => resolve(true);
      shelf.transaction.onabort = () => resolve(false);
    });
  } catch {
    return false;
  }
}

// Resolves to the bytes, or to nothing if they are not there.
export async function readBytes(shelfName, id) {
  try {
    const { iv, bytes } = await resultOf((await shelfNamed(shelfName, "readonly")).get(id));
    return iv ? await crypto.subtle.decrypt({ name: "AES-GCM", iv }, await keyOfThisTab(), bytes) : bytes;
  } catch {
    return undefined;
  }
}
