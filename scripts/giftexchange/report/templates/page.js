// The page reads without this. It adds sorting, filtering, copying, and one σ at a time.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

const table = document.getElementById("bfile-table");
const rows = [...table.tBodies[0].rows];
const headings = all("th", table);
const collator = new Intl.Collator("en", { numeric: true });
headings.slice(0, 3).forEach((heading, column) => {
  const button = Object.assign(document.createElement("button"), { type: "button" });
  button.append(...heading.childNodes);
  heading.append(button);
  button.onclick = () => {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const key = (row) => row.cells[column].dataset.order ?? row.cells[column].textContent;
    table.tBodies[0].append(...[...rows].sort((a, b) => sign * collator.compare(key(a), key(b))));
  };
});
headings[1].ariaSort = "ascending";

const filters = document.getElementById("filters");
const squeezed = (text) => text.toLowerCase().replace(/\s+/g, "");
const searched = (row) => all("td:not(:last-child), summary, summary + p", row).map((part) => part.textContent);
filters.hidden = false;
filters.querySelector("input").oninput = ({ target }) => {
  for (const row of rows) row.hidden = !squeezed(searched(row).join("|")).includes(squeezed(target.value));
  filters.querySelector("output").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
};

for (const button of all(".pasted button")) {
  const code = button.nextElementSibling;
  button.hidden = false;
  button.onclick = async () => {
    getSelection().selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Selected: copy it now";
    }
  };
}

const choices = all("#choices button");
const panelOf = (button) => document.getElementById(button.getAttribute("aria-controls"));
function choose(chosen) {
  for (const button of choices) {
    button.ariaPressed = button === chosen;
    panelOf(button).hidden = button !== chosen;
  }
}
const choiceFor = (id) => choices.find((button) => panelOf(button).id === id);
choices.forEach((button) => (button.onclick = () => choose(button)));
// A failed run shows no σ, and a single σ needs no choice.
if (choices.length > 1) {
  document.getElementById("choices").hidden = false;
  choose(choiceFor(location.hash.slice(1)) ?? choiceFor("sigma-2") ?? choices.at(-1));
}
