// Choosing a label or a clause marks it in every column, and scrolls the other columns to it.
// The choice is the page's fragment, so it can be linked to and the back button undoes it.
let clicked = null;

function show() {
  const chosen = location.hash;
  for (const name of document.querySelectorAll("a.name")) {
    name.classList.toggle("chosen", name.hash === chosen);
  }
  for (const column of document.querySelectorAll("section")) {
    const target = column.querySelector(".chosen.home") ?? column.querySelector(".chosen");
    if (target && !column.contains(clicked)) {
      const offset = target.getBoundingClientRect().top - column.getBoundingClientRect().top;
      column.scrollTop += offset - column.clientHeight / 3;
    }
  }
  clicked = null;
}

document.addEventListener("click", (event) => {
  clicked = event.target.closest("a.name");
  if (clicked?.hash === location.hash) {
    show();
  }
});
window.addEventListener("hashchange", show);
show();
