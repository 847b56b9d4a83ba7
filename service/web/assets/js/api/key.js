// The API key: asked for when the service wants one, and kept for this tab only.

const STORED_AS = "depotplan.key";

const dialog = document.getElementById("key-dialog");
const form = dialog.querySelector("form");
const forget = document.getElementById("forget-key");
let asking = null;

export const currentKey = () => sessionStorage.getItem(STORED_AS);

/** Resolves to whether a key was entered. Calls that fail together share one question. */
export function askForKey() {
  asking ??= new Promise((resolve) => {
    document.getElementById("key-refused").hidden = !currentKey();
    keep(null);
    form.reset();
    dialog.onclose = () => {
      asking = null;
      resolve(Boolean(currentKey()));
    };
    dialog.showModal();
  });
  return asking;
}

function keep(key) {
  if (key) sessionStorage.setItem(STORED_AS, key);
  else sessionStorage.removeItem(STORED_AS);
  forget.hidden = !key;
}

form.onsubmit = (event) => {
  event.preventDefault();
  keep(form.elements.key.value.trim());
  dialog.close();
};
forget.hidden = !currentKey();
forget.onclick = () => {
  keep(null);
  location.reload();
};
