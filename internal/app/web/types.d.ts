// What the server sends. Each type has a namesake in the Go packages app, edit, adjust or project. Go sends an empty
// list as null wherever the type says so.

export type Text = { en: string; es: string };
export type Slot = { day: number; period: number };
export type Hour = Slot & { lesson: number; room?: string; takes?: string[]; pinned?: boolean; fixed?: boolean; was?: Slot; new?: boolean };
export type Move = { lesson: number; from: Slot | null; to: Slot | null; room?: string; takes?: string[] };

export type Listing = {
  id: string; name: string; fileName: string; file: string; changed: string; groups: number; lessons: number; placed: number;
};
export type Kind = { key?: string; name: Text; help: Text; number: boolean; times: boolean; others?: 'optional' | 'needed' };
export type Start = {
  language: string; givenLanguage: string; opened: string; projects: Listing[]; ruleKinds: Kind[]; linkKinds: Kind[];
  largestFile: number; tooLarge: Text;
};

export type Search = {
  found: boolean; score: number; bound: number; moved: number; replan: boolean; elapsed: number; limit: number; updates: number;
};
export type Pulse = { revision: number; fileChanged: boolean; search: Search | null };
export type View = Pulse & {
  id: string; undo: Text | null; redo: Text | null; ownFile: string; unsaved: boolean;
  reading: Reading | null; school: School | null; board: Board | null; notes: Text[] | null; remarks: Text[] | null;
};

export type Excerpt = { letters: string[]; numbers: number[]; rows: string[][]; row: number; column: number };
export type Remark = { text: Text; excerpt: Excerpt | null };
export type Reading = { name: string; notes: Remark[]; faults: Remark[]; canIgnore: boolean; instances: string[] | null };

export type Column = { key: string; title: Text; help: Text; type: string; rare: boolean };
export type Table = { columns: Column[]; rows: string[][]; grows: boolean; shrinks: boolean };
export type Fault = { table: string; row: number; column: string; cause: Text };
export type Load = { hours: number; periods: number };
export type RuleForm = {
  kind: number; teachers: string[] | null; groups: string[] | null; subjects: string[] | null;
  number: number | null; slots: Slot[] | null; weight: number | null; cost: string;
};
export type LinkForm = { kind: string; lessons: number[] | null; others: number[] | null; number: number; weight: number | null };
export type School = {
  days: string[]; periods: number; breaks: number[] | null; hours: number; lessons: Text[]; faults: Fault[];
  tables: Record<string, Table>; names: Record<string, string[]>;
  loads: Record<string, Load[] | undefined>; marks: Record<string, string[] | undefined>;
  rules: { sentence: Text; form: RuleForm }[]; links: { sentence: Text; form: LinkForm }[]; windows: Text[];
};

export type Card = {
  title: string; short: string; groups: string; people: string; fill: string; edge: string; rooms?: string[]; missing: number;
};
export type Entry = { hour: number; lines: string[] };
export type Cell = { closed?: boolean; break?: boolean; fault?: Text; entries?: Entry[] };
export type Grid = { kind: string; name: string; cells: Cell[]; lessons: number[]; hours: number; gaps: number; bells?: string[] };
export type Reason = { message: Text; links: { text: Text; table: string; row: number; name: string }[] };
export type Board = {
  lessons: Card[]; hours: Hour[]; grids: Grid[];
  status: 'none' | 'broken' | 'incomplete' | 'valid' | 'best'; verdict: Text;
  score: number; blocks: number; penalty: number; missing: number;
  findings: Text[] | null; wishes: Text[] | null; refusal: Text | null; reasons: Reason[] | null; caveats: Text[] | null;
  replan: Text | null; moves: Text[] | null;
};
export type Check = { fits: boolean; impossible: boolean; reasons: Reason[]; warnings: Text[] };

export type Pick = { lesson: number; at: Slot | null; single: boolean };
export type Hint = Slot & {
  verdict: 'here' | 'free' | 'swap' | 'clash' | 'closed'; gain: number;
  moves: Move[] | null; swaps: Move[] | null; inTheWay: Hour[] | null; broken: Text[] | null;
};
export type Hand = { held: Slot[] | null; length: number; divisible: boolean; hints: Hint[] };
export type Offer = {
  found: boolean; least: boolean; impossible: boolean; gain: number; moves: Move[] | null; reasons: Text[] | null;
};

export type Download = { name: string; content: string; notes: Text[] | null };
