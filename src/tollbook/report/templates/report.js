"use strict";

const words = new Intl.Collator("en-US", { numeric: true, sensitivity: "base" });

// A number for a figure or a severity, text for the rest, and null for an empty cell.
function sortKey(cell, isFigure) {
  if (cell.dataset.rank) return Number(cell.dataset.rank);
  if (cell.textContent === "") return null;
  return isFigure ? Number(cell.textContent.replace(/[$,%]/g, "")) : cell.textContent;
}

// Figures start with the largest. Empty cells stay last either way, and the total stays at the foot.
function sortBy(heading) {
  const isFigure = heading.classList.contains("n");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : isFigure;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");

  const body = heading.closest("table").tBodies[0];
  const rows = Array.from(body.rows, (row) => ({ row, key: sortKey(row.cells[heading.cellIndex], isFigure) }));
  rows.sort((a, b) => {
    if (a.key === null || b.key === null) return (a.key === null) - (b.key === null);
    const order = typeof a.key === "number" ? a.key - b.key : words.compare(a.key, b.key);
    return descending ? -order : order;
  });
  body.append(...rows.map(({ row }) => row));
}

function openAccount(hash) {
  const section = document.getElementById(hash.slice(1));
  if (section instanceof HTMLDetailsElement) section.open = true;
}

document.addEventListener("click", ({ target }) => {
  const heading = target.closest("thead th");
  if (heading) {
    sortBy(heading);
  } else if (target.dataset.fold) {
    for (const section of document.querySelectorAll(".account")) section.open = target.dataset.fold === "open";
  } else if (target.hash) {
    openAccount(target.hash);
  }
});
openAccount(location.hash);
