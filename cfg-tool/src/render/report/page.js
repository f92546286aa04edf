// The report's script. Whatever comes from the grammar is added as text, never as markup.
"use strict";

/**
 * What `triangle.rs` puts on the table. Symbols are numbers.
 * @typedef {object} Table
 * @property {string[]} letters
 * @property {string} separator What stands between two letters.
 * @property {Record<number, string>} names
 * @property {[number, number, number][]} pairs The rules `A -> B C`.
 * @property {Record<string, Cell>} cells By `start-end`.
 */

/**
 * @typedef {object} Cell
 * @property {number[]} symbols
 * @property {[number, string][]} terminals The rules `A -> a` that cover the whole cell.
 */

const RULES_IN_A_SPLIT = 40;

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 * @returns {HTMLElement}
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

class Triangle {
  /**
   * @param {HTMLElement} grid
   * @param {HTMLElement} panel
   */
  constructor(grid, panel) {
    this.grid = grid;
    this.panel = panel;
    /** @type {Table} */
    this.table = JSON.parse(grid.dataset.table ?? "");
    this.start = 0;
    this.end = this.table.letters.length;
    grid.addEventListener("click", (event) => this.onClick(event));
    grid.addEventListener("keydown", (event) => this.onKey(event));
    this.choose(this.start, this.end);
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {HTMLElement | null}
   */
  cell(start, end) {
    return document.getElementById(`cell-${start}-${end}`);
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    const cell = event.target instanceof Element ? event.target.closest("td") : null;
    if (cell) {
      const [, start, end] = cell.id.split("-").map(Number);
      this.choose(start, end)?.focus();
    }
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const { start, end } = this;
    const count = this.table.letters.length;
    /** @type {Record<string, [number, number] | undefined>} */
    const targets = {
      ArrowLeft: [start - 1, end - 1],
      ArrowRight: [start + 1, end + 1],
      ArrowUp: end < count ? [start, end + 1] : [start - 1, end],
      ArrowDown: [start, end - 1],
      Home: [0, end - start],
      End: [count - (end - start), count],
    };
    const target = targets[event.key];
    if (target && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      this.choose(...target)?.focus();
    }
  }

  /**
   * Shows what fills a cell, if there is such a cell.
   * @param {number} start
   * @param {number} end
   * @returns {HTMLElement | null}
   */
  choose(start, end) {
    const cell = this.cell(start, end);
    if (!cell) return null;
    const previous = this.cell(this.start, this.end);
    previous?.setAttribute("tabindex", "-1");
    previous?.removeAttribute("aria-selected");
    cell.setAttribute("tabindex", "0");
    cell.setAttribute("aria-selected", "true");
    [this.start, this.end] = [start, end];
    this.grid.querySelectorAll(".letters [scope=col]").forEach((letter, index) => {
      letter.classList.toggle("covered", start <= index && index < end);
    });
    this.explain();
    return cell;
  }

  explain() {
    const { start, end } = this;
    const { names, cells } = this.table;
    const { symbols, terminals } = cells[`${start}-${end}`];
    const middles = Array.from({ length: end - start - 1 }, (_, index) => start + 1 + index);
    const splits = middles
      .map((middle) => ({ middle, rules: this.rulesAt(middle) }))
      .filter(({ rules }) => rules.length > 0);
    const filling = splits.map(({ middle }) => middle);

    const list = element("ol", "splits");
    if (terminals.length > 0) {
      const rules = terminals.map(([head, terminal]) => this.rule(head, terminal));
      list.append(element("li", "", element("p", "", "One terminal"), ...rules));
    }
    list.append(...splits.map(({ middle, rules }) => this.split(middle, rules, filling)));

    const place = end - start > 1 ? `Positions ${start + 1} to ${end}` : `Position ${end}`;
    const set = symbols.length > 0 ? `{ ${symbols.map((it) => names[it]).join(", ")} }` : "∅";
    const tally =
      middles.length > 0
        ? `Splits that fill this cell: ${splits.length} of ${middles.length}.`
        : "The bottom row comes from the rules with a terminal.";
    this.panel.replaceChildren(
      element("h4", "", `${place}: `, element("code", "", this.text(start, end))),
      element("p", "set", set),
      element("p", "muted", tally),
      list,
    );
    this.highlight(filling);
  }

  /**
   * The rules whose children meet at `middle` in the chosen cell.
   * @param {number} middle
   * @returns {[number, number, number][]}
   */
  rulesAt(middle) {
    const lefts = new Set(this.table.cells[`${this.start}-${middle}`].symbols);
    const rights = new Set(this.table.cells[`${middle}-${this.end}`].symbols);
    return this.table.pairs.filter(([, left, right]) => lefts.has(left) && rights.has(right));
  }

  /**
   * An entry of the panel. Pointing at it leaves only its own two cells lit.
   * @param {number} middle
   * @param {[number, number, number][]} rules
   * @param {number[]} filling The middles of all the splits.
   * @returns {HTMLElement}
   */
  split(middle, rules, filling) {
    const { names } = this.table;
    /** @type {(left: string, right: string) => (Node | string)[]} */
    const halves = (left, right) => [
      element("span", "left", left),
      " ",
      element("span", "right", right),
    ];
    const item = element(
      "li",
      "split",
      element("p", "", ...halves(this.text(this.start, middle), this.text(middle, this.end))),
      ...rules
        .slice(0, RULES_IN_A_SPLIT)
        .map(([head, left, right]) => this.rule(head, ...halves(names[left], names[right]))),
    );
    if (rules.length > RULES_IN_A_SPLIT) {
      item.append(element("p", "muted", `and ${rules.length - RULES_IN_A_SPLIT} more rules`));
    }
    item.tabIndex = 0;
    for (const type of ["mouseenter", "focus"]) {
      item.addEventListener(type, () => this.highlight([middle]));
    }
    for (const type of ["mouseleave", "blur"]) {
      item.addEventListener(type, () => this.highlight(filling));
    }
    return item;
  }

  /**
   * @param {number} head
   * @param {(Node | string)[]} body
   * @returns {HTMLElement}
   */
  rule(head, ...body) {
    return element("div", "production", `${this.table.names[head]} → `, ...body);
  }

  /**
   * @param {number} start
   * @param {number} end
   * @returns {string}
   */
  text(start, end) {
    return this.table.letters.slice(start, end).join(this.table.separator);
  }

  /** @param {number[]} middles */
  highlight(middles) {
    for (const cell of this.grid.querySelectorAll(".left, .right")) {
      cell.classList.remove("left", "right");
    }
    for (const middle of middles) {
      this.cell(this.start, middle)?.classList.add("left");
      this.cell(middle, this.end)?.classList.add("right");
    }
  }
}

/** @param {HTMLElement} button */
function offerThemes(button) {
  const root = document.documentElement;
  button.hidden = false;
  button.addEventListener("click", () => {
    const isDark = root.dataset.theme
      ? root.dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = isDark ? "light" : "dark";
  });
}

/** @param {HTMLInputElement} field */
function offerFilter(field) {
  /** @type {NodeListOf<HTMLElement>} */
  const entries = document.querySelectorAll("[data-name]");
  const filter = () => {
    const wanted = field.value.trim().toLowerCase();
    for (const entry of entries) {
      entry.hidden = !entry.dataset.name?.toLowerCase().includes(wanted);
    }
  };
  field.hidden = false;
  field.addEventListener("input", filter);
  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter") location.hash = "rules";
  });
  // A link must not lead to a rule that the filter hides.
  document.addEventListener("click", (event) => {
    if (event.target instanceof Element && event.target.closest("main a")) {
      field.value = "";
      filter();
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== field) {
      event.preventDefault();
      field.focus();
    }
  });
}

function main() {
  const [grid, panel, theme, filter] = ["triangle", "splits", "theme", "filter"].map((id) =>
    document.getElementById(id),
  );
  if (grid && panel) new Triangle(grid, panel);
  if (theme) offerThemes(theme);
  if (filter instanceof HTMLInputElement) offerFilter(filter);
}

main();
