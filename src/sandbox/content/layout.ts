import { HTMLElement, type Node, parse } from "node-html-parser";

export type LineStyle = "title" | "heading" | "body";

export interface Line {
  style: LineStyle;
  /** One cell for running text; several share the width equally. */
  cells: string[];
  /** Points from the top of the page. */
  top: number;
}

export type Page = Line[];

/** A4, in points. */
export const PAPER = { width: 595.28, height: 841.89, margin: 56 };

export const A4_MEDIA = { size: "A4", width: "210mm", height: "297mm" };

// Lines wrap by character count, so that pages can be counted without loading a font.
export const LINE_STYLES = {
  title: { fontSize: 18, height: 28, characters: 40 },
  heading: { fontSize: 10, height: 16, characters: 76 },
  body: { fontSize: 10, height: 15, characters: 86 },
} as const;

const PARAGRAPH_GAP = 10;
const MAX_COLUMNS = 6;
/** A word is shrunk to fit rather than split, so that a barcode stays whole. Past this it would be unreadable. */
const LONGEST_WORD = /\S{1,130}/gu;

const HIDDEN_TAGS = new Set(["HEAD", "TITLE", "STYLE", "SCRIPT"]);
const SPACED_TAGS = new Set(["P", "H1", "H2", "H3", "H4", "UL", "OL", "TABLE", "ADDRESS", "BLOCKQUOTE", "PRE"]);
const BLOCK_TAGS = new Set([...SPACED_TAGS, "DIV", "LI", "BR", "HR", "SECTION", "HEADER", "FOOTER", "DT", "DD"]);
const PAGE_BREAK = /break-before:\s*(always|page)/i;

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(LONGEST_WORD) ?? []) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

class Typesetter {
  readonly pages: Page[] = [[]];
  #top = PAPER.margin;
  #pendingText = "";

  visit(node: Node, inherited: LineStyle): void {
    if (!(node instanceof HTMLElement)) {
      this.#pendingText += node.text;
      return;
    }
    const tag = node.tagName;
    if (HIDDEN_TAGS.has(tag)) return;
    const breaksPage = PAGE_BREAK.test(node.getAttribute("style") ?? "");
    if (BLOCK_TAGS.has(tag) || tag === "TR" || breaksPage) this.flush(inherited);
    if (breaksPage) this.#newPage();
    if (tag === "TR") return this.#addTableRow(node);

    const style = tag === "H1" ? "title" : /^H\d$/.test(tag) ? "heading" : inherited;
    for (const child of node.childNodes) this.visit(child, style);
    if (BLOCK_TAGS.has(tag)) this.flush(style);
    if (SPACED_TAGS.has(tag)) this.#top += PARAGRAPH_GAP;
  }

  flush(style: LineStyle): void {
    this.#addRow([this.#pendingText], style);
    this.#pendingText = "";
  }

  #addRow(cells: string[], style: LineStyle): void {
    const { characters, height } = LINE_STYLES[style];
    const columns = cells.map((cell) => wrap(cell, characters / cells.length));
    const lineCount = Math.max(0, ...columns.map((lines) => lines.length));
    for (let index = 0; index < lineCount; index++) {
      if (this.#top + height > PAPER.height - PAPER.margin) this.#newPage();
      this.pages.at(-1)?.push({ style, top: this.#top, cells: columns.map((lines) => lines[index] ?? "") });
      this.#top += height;
    }
  }

  #addTableRow(row: HTMLElement): void {
    const cells = row.children.map((cell) => cell.text);
    const style = row.children[0]?.tagName === "TH" ? "heading" : "body";
    this.#addRow(cells.length > MAX_COLUMNS ? [cells.join(" | ")] : cells, style);
  }

  #newPage(): void {
    if (this.pages.at(-1)?.length) this.pages.push([]);
    this.#top = PAPER.margin;
  }
}

/** Sets the text of an HTML document on pages. There is always at least one. */
export function layOutHtml(html: string): Page[] {
  const typesetter = new Typesetter();
  typesetter.visit(parse(html.replace(/^\s*<!doctype[^>]*>/i, "")), "body");
  typesetter.flush("body");
  return typesetter.pages;
}

/** Text that came from one page stays on one page, however much of it there is. */
export function layOutPageText(text: string): Page {
  const lines = text.split("\n").flatMap((line) => wrap(line, LINE_STYLES.body.characters));
  const height = Math.min(LINE_STYLES.body.height, (PAPER.height - 2 * PAPER.margin) / lines.length);
  return lines.map((line, index) => ({ style: "body", cells: [line], top: PAPER.margin + index * height }));
}
