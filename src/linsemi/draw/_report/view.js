// Zooms and moves each picture by its viewBox. A picture opens whole, and never leaves its frame.
const STEP = 1.5; // One press of a button zooms by this factor.
const READABLE = 1.35; // A name that is found is shown with so many pixels to a point.
const LARGEST = 4; // Zooming ends at so many pixels to a point.

class View {
  constructor(figure) {
    this.svg = figure.querySelector("svg");
    ({ width: this.width, height: this.height } = this.svg.viewBox.baseVal);
    this.pointers = new Map();
    this.svg.tabIndex = 0;
    this.addButtons(figure.querySelector("figcaption"));
    this.listen();
    this.fit();
  }

  addButtons(caption) {
    const add = (text, label, action) => {
      const button = caption.appendChild(document.createElement("button"));
      Object.assign(button, { textContent: text, title: label, ariaLabel: label, tabIndex: -1 });
      button.addEventListener("click", action);
      return button;
    };
    this.outwards = [
      add("−", "Zoom out", () => this.zoomBy(1 / STEP)),
      add("Fit", "Fit the whole picture", () => this.fit()),
    ];
    add("+", "Zoom in", () => this.zoomBy(STEP));
  }

  // Pixels to a point, when the whole picture is shown.
  fitted() {
    const frame = this.svg.getBoundingClientRect();
    return Math.min(frame.width / this.width, frame.height / this.height);
  }

  fit() {
    this.show(1, 0, 0);
  }

  // Put the point (x, y) of the picture in the middle of the frame, or as near as its edges allow.
  show(zoom, x, y) {
    const frame = this.svg.getBoundingClientRect();
    this.zoom = this.allowed(zoom);
    const scale = this.zoom * this.fitted();
    const inside = (at, whole, seen) =>
      seen < whole ? Math.min(Math.max(at, seen / 2), whole - seen / 2) : whole / 2;
    this.x = inside(x, this.width, frame.width / scale);
    this.y = inside(y, this.height, frame.height / scale);
    const [width, height] = [this.width / this.zoom, this.height / this.zoom];
    const corner = this.zoom > 1 ? [this.x - width / 2, this.y - height / 2] : [0, 0];
    this.svg.setAttribute("viewBox", [...corner, width, height].join(" "));
    this.svg.classList.toggle("zoomed", this.zoom > 1);
    this.svg.classList.toggle("shrunk", scale < 1);
    for (const button of this.outwards) button.disabled = this.zoom === 1;
  }

  allowed(zoom) {
    const hasNames = this.svg.querySelector(".node text, text[data-element]");
    const most = Math.max(LARGEST / this.fitted(), hasNames ? 2 : 40);
    return zoom < 1.001 ? 1 : Math.min(zoom, most);
  }

  pointAt(x, y) {
    return new DOMPoint(x, y).matrixTransform(this.svg.getScreenCTM().inverse());
  }

  // The point under the pixel `about` stays where it is.
  zoomBy(factor, about) {
    const zoom = this.allowed(this.zoom * factor);
    const { x, y } = about ? this.pointAt(about.x, about.y) : this;
    const share = this.zoom / zoom;
    this.show(zoom, x + (this.x - x) * share, y + (this.y - y) * share);
  }

  moveBy(right, down) {
    const scale = this.zoom * this.fitted();
    this.show(this.zoom, this.x + right / scale, this.y + down / scale);
  }

  // Bring a mark to the middle, and zoom in if its name is too small to read. The name of a row goes
  // to the left edge, and is enlarged less, so that what it names is seen as well.
  reveal(mark) {
    const isRow = mark.matches("text");
    const box = mark.getBoundingClientRect();
    const { x, y } = this.pointAt(box.x + (isRow ? 0 : box.width / 2), box.y + box.height / 2);
    const fitted = this.fitted();
    const zoom = Math.max(this.zoom, fitted < 0.9 ? (isRow ? 1 : READABLE) / fitted : 1);
    const half = this.svg.getBoundingClientRect().width / 2 / (zoom * fitted);
    this.show(zoom, isRow ? x + 0.85 * half : x, y);
  }

  listen() {
    const on = (type, handler) => this.svg.addEventListener(type, handler, { passive: false });
    on("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // The wheel alone scrolls the page.
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 20 : 1);
      this.zoomBy(Math.exp(-Math.min(Math.max(pixels, -35), 35) / 100), event);
    });
    on("dblclick", (event) => this.zoomBy(event.shiftKey ? 1 / 2 : 2, event));
    on("keydown", (event) => this.press(event));
    on("focusin", ({ target }) => {
      if (target !== this.svg && this.zoom > 1 && !this.pointers.size) this.reveal(target);
    });
    on("pointerdown", (event) => {
      if (event.button) return;
      this.pointers.set(event.pointerId, { x: event.x, y: event.y });
      this.travelled = 0;
    });
    on("click", (event) => {
      if (this.travelled > 4) event.stopPropagation(); // The end of a drag is no click.
    });
    on("pointermove", (event) => this.drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => this.pointers.delete(event.pointerId));
    }
  }

  // One pointer moves the picture, and two zoom it as well.
  drag(event) {
    const last = this.pointers.get(event.pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find((point) => point !== last);
    const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    this.travelled += distance(event, last);
    if (this.travelled > 4) this.svg.setPointerCapture(event.pointerId);
    if (other) this.zoomBy(distance(event, other) / (distance(last, other) || 1), other);
    else this.moveBy(last.x - event.x, last.y - event.y);
    Object.assign(last, { x: event.x, y: event.y });
  }

  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (way && this.zoom > 1) this.moveBy(80 * way[0], 80 * way[1]);
    else if (event.key === "+" || event.key === "=") this.zoomBy(STEP);
    else if (event.key === "-") this.zoomBy(1 / STEP);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}

const views = Array.from(document.querySelectorAll("figure"), (figure) => new View(figure));
addEventListener("resize", () => views.forEach((view) => view.show(view.zoom, view.x, view.y)));
addEventListener("beforeprint", () => views.forEach((view) => view.fit()));
