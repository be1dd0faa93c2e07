/** Describes a source in the form of ДСТУ 8302:2015. Its abbreviations follow the source's language, not the page's. */

import { t } from "../workspace/wording.js";

/** @typedef {Record<string, string>} Parts */
/** @typedef {{title: string, example: Parts, describe: (parts: Parts) => string}} Kind The example's keys are its parts. */

const UKRAINIAN = { page: "С.", pages: "с.", issue: "№", seen: "дата звернення", valid: "Чинний від" };
const ENGLISH = { page: "P.", pages: "p.", issue: "No.", seen: "date of access", valid: "Valid from" };

/** @type {Record<string, string>} */
export const PARTS = {
  authors: t("Authors"),
  title: t("Title of the work"),
  genre: t("Kind of edition"),
  city: t("City"),
  publisher: t("Publisher"),
  year: t("Year"),
  extent: t("Number of pages"),
  journal: t("Journal"),
  issue: t("Issue number"),
  range: t("Pages, from and to"),
  code: t("Designation"),
  valid: t("Valid from"),
  site: t("Site"),
  address: t("Address (URL)"),
  seen: t("Date of access"),
  text: t("Whole description"),
};

/** @type {(parts: Parts) => typeof UKRAINIAN} */
const wordsFor = ({ title = "" }) =>
  /\p{Script=Cyrillic}/u.test(title) || !/\p{L}/u.test(title) ? UKRAINIAN : ENGLISH;
/** @type {(sign: string, ...parts: (string | undefined)[]) => string} */
const joined = (sign, ...parts) => parts.filter(Boolean).join(sign);
/** @type {(...areas: (string | undefined)[]) => string} Each area ends with one full stop. */
const described = (...areas) => joined(" ", ...areas.map((area) => area?.replace(/([^.?!])$/, "$1.")));
/** @type {(parts: Parts) => string} */
const imprint = ({ city, publisher, year }) => joined(", ", joined(" : ", city, publisher), year);
/** @type {(parts: Parts) => string | undefined} */
const extent = (parts) => parts.extent?.replace(/^\d+$/, `$& ${wordsFor(parts).pages}`);

/** @type {Record<string, Kind>} The examples are made up. */
export const KINDS = {
  book: {
    title: t("Book"),
    example: {
      authors: "Прізвище І. П., Прізвище І. П.",
      title: "Назва книги",
      genre: "навч. посіб.",
      city: "Харків",
      publisher: "Видавництво",
      year: "2020",
      extent: "240",
    },
    describe: (parts) =>
      described(parts.authors, joined(" : ", parts.title, parts.genre), imprint(parts), extent(parts)),
  },
  article: {
    title: t("Article"),
    example: {
      authors: "Прізвище І. П.",
      title: "Назва статті",
      journal: "Назва журналу",
      year: "2021",
      issue: "3",
      range: "15–22",
    },
    describe: (parts) =>
      described(
        parts.authors,
        parts.title,
        parts.journal,
        parts.year,
        parts.issue?.replace(/^\d/, `${wordsFor(parts).issue} $&`),
        parts.range?.replace(/\s*[-—]\s*/, "–").replace(/^\d/, `${wordsFor(parts).page} $&`),
      ),
  },
  standard: {
    title: t("Standard"),
    example: {
      code: "ДСТУ 0000:2020",
      title: "Назва стандарту",
      valid: "2021-01-01",
      city: "Київ",
      publisher: "Видавництво",
      year: "2020",
      extent: "26",
    },
    describe: (parts) =>
      described(
        parts.code,
        parts.title,
        parts.valid && `[${wordsFor(parts).valid} ${parts.valid}]`,
        imprint(parts),
        extent(parts),
      ),
  },
  site: {
    title: t("Web page"),
    example: {
      authors: "Прізвище І. П.",
      title: "Назва сторінки",
      site: "Назва сайту",
      address: "https://example.org/page",
      seen: "01.09.2026",
    },
    describe: (parts) =>
      described(
        parts.authors,
        parts.title,
        parts.site,
        joined(" ", parts.address && `URL: ${parts.address}`, parts.seen && `(${wordsFor(parts).seen}: ${parts.seen})`),
      ),
  },
  other: {
    title: t("Ready description"),
    example: { text: "Прізвище І. П. Назва книги. Харків : Видавництво, 2020. 240 с." },
    describe: (parts) => parts.text ?? "",
  },
};

/** @type {(description: string) => string} Its first word and its year, as people recall a source: "Петренко-2020". */
export const shortName = (description) =>
  joined(
    "-",
    description.match(/\p{L}[\p{L}'’]+/u)?.[0].replace(/['’]/g, ""),
    description.match(/\b(19|20)\d\d\b/)?.[0],
  );
