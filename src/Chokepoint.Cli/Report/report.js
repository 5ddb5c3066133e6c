"use strict";

function enableChoosing(chooser) {
  const select = chooser.querySelector("select");
  const choose = (choice) => {
    select.value = choice;
    for (const element of chooser.querySelectorAll("[data-choice]")) {
      element.classList.toggle("chosen", element.dataset.choice === choice);
    }
  };
  select.addEventListener("change", () => choose(select.value));
  for (const point of chooser.querySelectorAll("circle[data-choice]")) {
    point.addEventListener("click", () => choose(point.dataset.choice));
  }
  choose(select.value);
}

function enableZooming(map) {
  const MOST_ZOOM = 400;
  const svg = map.querySelector("svg");
  const { width, height } = svg.viewBox.baseVal;
  const view = { x: width / 2, y: height / 2, zoom: 1 };

  function show(x, y, zoom) {
    view.zoom = Math.min(Math.max(zoom, 1), MOST_ZOOM);
    const [across, down] = [width / view.zoom, height / view.zoom];
    view.x = Math.min(Math.max(x, across / 2), width - across / 2);
    view.y = Math.min(Math.max(y, down / 2), height - down / 2);
    svg.setAttribute("viewBox", `${view.x - across / 2} ${view.y - down / 2} ${across} ${down}`);
    svg.style.setProperty("--zoom", view.zoom);
    map.classList.toggle("zoomed", view.zoom > 1);
  }

  // The topmost marks are the finding: the cut rather than the flows beneath it.
  function showMarks() {
    const visible = [...svg.querySelectorAll(":scope > .marks, .chosen > .marks")].filter((marks) => marks.firstChild);
    const box = visible.at(-1)?.getBBox();
    if (box) {
      show(box.x + box.width / 2, box.y + box.height / 2, Math.min(width / (1.5 * box.width + 12), height / (1.5 * box.height + 12)));
    }
  }

  function zoomAt(event, factor) {
    event.preventDefault();
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    show(at.x + (view.x - at.x) / factor, at.y + (view.y - at.y) / factor, view.zoom * factor);
  }

  const actions = {
    in: () => show(view.x, view.y, view.zoom * 2),
    out: () => show(view.x, view.y, view.zoom / 2),
    whole: () => show(0, 0, 1),
    marks: showMarks,
  };
  for (const button of map.querySelectorAll("button")) {
    button.addEventListener("click", actions[button.dataset.zoom]);
  }
  svg.addEventListener("dblclick", (event) => zoomAt(event, 2));

  // A bare wheel is left to scroll the page.
  svg.addEventListener("wheel", (event) => event.ctrlKey && zoomAt(event, event.deltaY < 0 ? 1.25 : 0.8), { passive: false });
  svg.addEventListener("pointermove", (event) => {
    if (event.buttons === 1 && view.zoom > 1) {
      const scale = width / view.zoom / svg.clientWidth;
      show(view.x - event.movementX * scale, view.y - event.movementY * scale, view.zoom);
    }
  });
}

document.querySelectorAll(".chooser").forEach(enableChoosing);
document.querySelectorAll(".map").forEach(enableZooming);
