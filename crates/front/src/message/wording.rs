//! A message is written once, in the command's words. A program sets the same things by the same
//! names, but has no flags.

const PHRASES: [(&str, &str); 19] = [
    ("need --engine dpll", "need the engine `dpll`"),
    ("`-D` overrides", "`define` overrides"),
    ("both with `-D`", "both with `define`"),
    ("use `--method tseitin`", "use the method `tseitin`"),
    ("raise `--max-clauses`", "raise `max_clauses`"),
    ("with `--from clauses`", "with the format `clauses`"),
    ("say --from clauses", "give the format `clauses`"),
    ("say --from formula", "give the format `formula`"),
    ("--names uses", "reading with `names` uses"),
    ("--proof has a limit", "a proof has a limit"),
    ("`tertium models` lists", "`models` lists"),
    ("--shard needs", "a shard needs"),
    ("with `tertium cube INPUT -o FILE`", "with `split`"),
    ("--mpi does not apply", "a cluster does not apply"),
    ("with --shard, without --mpi", "with `shard`"),
    ("the classic engine's flags", "the classic engine's settings"),
    ("one cube with --assume", "one cube as assumptions"),
    ("raise `--compile-memory`", "raise `compile_bytes`"),
    ("`tertium count` with no `--each` gives", "`weighted_count` gives"),
];

pub(super) fn without_flags(text: &impl ToString) -> String {
    PHRASES.iter().fold(text.to_string(), |text, (flag, setting)| text.replace(flag, setting))
}
