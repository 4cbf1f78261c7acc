set positional-arguments

# Build the command, and solve a formula with it.
default: build
    target/release/tertium -e '(rain -> wet) & rain' || test $? -eq 10

# Build target/release/tertium.
build:
    cargo build --release --locked -p tertium

# Run the tests.
test *ARGUMENTS:
    cargo test --workspace --locked "$@"

# Run everything that a change must pass.
ci:
    .ci/run

# Drive the solvers through 100,000 random sequences of calls.
fuzz:
    TERTIUM_FUZZ_CASES=100000 cargo test --profile profiling -p tertium-tests --test model_based

# Compare with other solvers on the CNF files in DIR, or on generated ones; then time the front ends.
bench *DIR:
    @{{ quote(just_executable()) }} measure all "$@"

# Run one job of the benchmark; `just measure --help` lists them.
measure *ARGUMENTS: build
    cargo run --quiet --locked -p tertium-bench -- "$@"
