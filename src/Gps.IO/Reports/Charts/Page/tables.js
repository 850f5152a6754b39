// More rows than this are slow to lay out, so they come in batches. A print takes up to about a hundred pages.
const BATCH_ROWS = 500;
const MOST_PRINTED_ROWS = 5000;

// In pixels: upright A4 within the margins, less a little, since small type does not shrink exactly.
const PAPER_WIDTH = 690;

// In characters. A longer text gets a wide column, so that its row does not grow tall.
const LONG_TEXT = 30;

// On a phone these columns come first, so that a job's name and its times share the screen. The style has the same width.
const PHONE = matchMedia("screen and (max-width: 600px)");
const FIRST_ON_PHONE = ["Job", "Finish", "Old finish", "New finish", "Late by", "Machine name", "Start", "End"];

const textOf = (cell) => (Array.isArray(cell) ? cell[0] : cell);

// A blank, such as that of a job without a due date, comes before every number.
const numberOf = (cell) => (Array.isArray(cell) ? cell[1] : cell === "" ? -Number.MAX_VALUE : Number(cell.replaceAll(",", "")) || 0);

const collator = new Intl.Collator("en", { numeric: true });

/** One of the plan's tables, which can be sorted, narrowed down and printed. A cell is a text, [text, number] or [text, number, isLate]. */
class PlanTable {
  #filter = () => true;
  #limit = BATCH_ROWS;
  #isPrinting = false;
  #groupColumn = null;
  #sortColumn = null;

  constructor(section, { title, note, columns, count, rows }) {
    Object.assign(this, { section, title, columns, rows });
    section.append(byId("listing").content.cloneNode(true));
    section.hidden = count === 0;
    section.querySelector(".title").textContent = title;
    if (!rows) {
      section.querySelector(".hint").textContent = `${exact(count)} rows are too many for this page. An .xlsx or .csv output lists the plan.`;
      for (const part of section.querySelectorAll(".group, .scroll")) part.hidden = true;
      return;
    }

    section.querySelector(".note").textContent = note;
    this.headings = columns.map((_, column) => this.#heading(column));
    PHONE.addEventListener("change", () => this.#show());
    section.querySelector(".more").addEventListener("click", () => {
      this.#limit += BATCH_ROWS;
      this.#show();
    });
    section.querySelector(".print").addEventListener("click", () => {
      section.classList.add("alone");
      print();
    });
    addEventListener("beforeprint", () => this.#setPrinting(true));
    addEventListener("afterprint", () => {
      section.classList.remove("alone");
      this.#setPrinting(false);
    });
    this.#show();
  }

  /** Rules the rows off by the values of a column, and lets the section's list choose one. */
  groupBy(column, nameOf) {
    const list = this.section.querySelector("select");
    list.hidden = false;
    const rowOf = new Map(this.rows.map((row) => [row[column], row]));
    for (const [value, row] of rowOf) list.append(new Option(nameOf(row), value));
    list.addEventListener("change", () => {
      this.#filter = (row) => !list.value || row[column] === list.value;
      this.#limit = BATCH_ROWS;
      this.section.querySelector(".title").textContent = list.value ? `${this.title}: ${list.selectedOptions[0].text}` : this.title;
      this.#showFromTop();
    });
    this.#groupColumn = column;
    this.#show();
  }

  #heading(column) {
    const { heading, kind, measure } = this.columns[column];
    const button = element("button", heading);
    const cell = Object.assign(element("th", button, ...(measure ? [element("small", measure)] : [])), { scope: "col", className: kind });
    button.addEventListener("click", () => {
      const isDescending = cell.ariaSort === "ascending";
      for (const other of cell.parentElement.children) other.ariaSort = null;
      cell.ariaSort = isDescending ? "descending" : "ascending";
      this.#sort(column, isDescending ? -1 : 1);
    });
    return cell;
  }

  // The sort is stable, so rows that tie keep the order that they had. Numbers too long for a double go by their text.
  #sort(column, sign) {
    const isText = this.columns[column].kind === "text";
    const keyed = this.rows.map((row) => ({ row, key: isText ? 0 : numberOf(row[column]) }));
    keyed.sort((one, other) => sign * (one.key - other.key || collator.compare(textOf(one.row[column]), textOf(other.row[column]))));
    this.#sortColumn = column;
    this.rows = keyed.map(({ row }) => row);
    this.#showFromTop();
  }

  #showFromTop() {
    this.#show();
    this.section.querySelector(".scroll").scrollTop = 0;
  }

  // The style already wraps and shrinks the text, which is enough unless the table has very many columns.
  #fitPaper() {
    const { style } = this.section.querySelector("table");
    Object.assign(style, { zoom: "", width: "min-content" });
    const zoom = this.#isPrinting ? Math.min(1, PAPER_WIDTH / this.section.querySelector("table").offsetWidth) : "";
    Object.assign(style, { zoom, width: "" });
  }

  /** The columns in the order in which they are shown. */
  #order() {
    const rank = (column) => (FIRST_ON_PHONE.indexOf(this.columns[column].heading) + 1 || FIRST_ON_PHONE.length + 1);
    return [...this.columns.keys()].sort((one, other) => (PHONE.matches && !this.#isPrinting ? rank(one) - rank(other) : 0));
  }

  #cell(cell, { kind }) {
    const made = Object.assign(element("td", textOf(cell)), { className: kind });
    made.classList.toggle("long", made.textContent.length > LONG_TEXT);
    if (kind === "share") made.style.setProperty("--share", Array.isArray(cell) ? cell[1] : 0);
    // A date may part from its time where room is short, but not at its hyphens.
    if (kind === "number" && /\d-/.test(made.textContent)) made.replaceChildren(...textOf(cell).split(/( )/).map((part) => (part === " " ? part : element("span", part))));
    return made;
  }

  #setPrinting(isPrinting) {
    this.#isPrinting = isPrinting;
    this.section.classList.toggle("paper", isPrinting);
    this.#show();
    this.#fitPaper();
  }

  #show() {
    const chosen = this.rows.filter(this.#filter);
    const shown = chosen.slice(0, Math.max(this.#limit, this.#isPrinting ? MOST_PRINTED_ROWS : 0));
    const [body, order, header] = [element("tbody"), this.#order(), this.section.querySelector("thead tr")];
    // Putting a heading back would take the focus from it.
    if (order.some((column, place) => header.children[place] !== this.headings[column])) header.replaceChildren(...order.map((column) => this.headings[column]));
    const isGrouped = this.#groupColumn !== null && (this.#sortColumn ?? this.#groupColumn) === this.#groupColumn;
    shown.forEach((row, index) => {
      const cells = order.map((column) => this.#cell(row[column], this.columns[column]));
      const isFirst = isGrouped && index > 0 && row[this.#groupColumn] !== shown[index - 1][this.#groupColumn];
      const { classList } = body.appendChild(element("tr", ...cells));
      classList.toggle("first", isFirst);
      classList.toggle("late", row.some((cell) => Array.isArray(cell) && cell[2]));
    });
    this.section.querySelector("tbody").replaceWith(body);
    const isCut = shown.length < chosen.length;
    this.section.querySelector(".more").hidden = !isCut;
    this.section.querySelector(".hint").textContent = isCut ? `The first ${exact(shown.length)} of ${exact(chosen.length)} rows` : "";
  }
}
