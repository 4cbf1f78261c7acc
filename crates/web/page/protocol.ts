// The requests that the Rust half takes, and its replies.

/** Text, or if it is `cut` only its start. */
export interface Clipped {
  text: string;
  cut: boolean;
}

export interface Model {
  values: [name: string, value: boolean][];
  only_true: boolean;
  /** How many values are left out. */
  more: number;
}

export interface Failure {
  message: string;
  help?: string | null;
  /** Whether the time ran out, or the user stopped it. */
  stopped?: boolean;
  /** The part of the input that is at fault. */
  place?: [start: number, end: number] | null;
}

export interface Replies {
  open: { text: string; from: string };
  solve: {
    result: "sat" | "unsat" | "valid" | "optimal" | "follows" | "does_not_follow";
    objective: string | null;
    model: Model | null;
    counterexample: Model | null;
    notes: string[];
  };
  count: {
    count: Clipped;
    weighted: boolean;
    variables: number;
    each: Clipped | null;
    models: Clipped;
    only_true: boolean;
    has_more: boolean;
  };
  table: {
    variables: string[];
    headings: string[];
    rows: string[];
    page: number;
    pages: number;
    equivalent: boolean | null;
  };
  whole_table: Clipped;
  form: { result: Clipped; steps: Clipped | null; is_proved: boolean | null };
  search: {
    step: number;
    last: number;
    is_complete: boolean;
    earlier: string;
    current: string;
    tree: string;
    graph: string | null;
  };
  proof: { of: "neither" } | { of: "input" | "negation"; core: Clipped | null; proof: Clipped };
}

export type Task = keyof Replies;
export type Settings = Record<string, string | number | boolean>;
export type Reply<T extends Task> = { value: Replies[T] } | { error: Failure };

export interface Request {
  settings: Settings;
  input: string | Uint8Array;
}
