set positional-arguments

built := quote(env("CARGO_TARGET_DIR", "target") / "debug")
c_client := "-std=c99 -Wall -Wextra -Wpedantic -Werror -I crates/ipasir/include crates/ipasir/tests/client.c"

# Build the command, and solve a formula with it.
default: build
    target/release/tertium -e '(rain -> wet) & rain' || test $? -eq 10

# Build target/release/tertium.
build:
    cargo build --release --locked -p tertium

# Run the tests.
test *ARGUMENTS:
    cargo test --workspace --locked "$@"

# Run real MPI ranks on this machine, installing Open MPI if it is missing.
test-mpi:
    .ci/install mpi
    cargo test --workspace --locked --features tertium-tests/mpi --test mpi
    cargo test --workspace --locked --features tertium-tests/mpi --lib cluster

# Compile a C program against the static and the shared IPASIR library, and run both.
test-c:
    cargo build --locked -p tertium-ipasir
    cc {{ c_client }} {{ built }}/libtertium_ipasir.a -lpthread -ldl -lm -o {{ built }}/client-static
    cc {{ c_client }} -L {{ built }} -ltertium_ipasir -o {{ built }}/client-shared
    {{ built }}/client-static
    LD_LIBRARY_PATH={{ built }} {{ built }}/client-shared

# Build the Python wheel, install it in a clean environment, and run its tests and the manual's examples.
test-python *ARGUMENTS:
    .ci/python "$@"

# Build the playground, target/playground/index.html. Needs Node.js, and adds Rust's WebAssembly target.
web:
    .ci/web build

# Lint the playground, and test it in Chromium, installing that if it is missing.
test-web:
    .ci/web test

# Time the playground's answers.
measure-web:
    .ci/web measure

# Compare the libraries' public API with each release, installing cargo-semver-checks if it is missing.
test-api:
    .ci/compatibility

# Run everything that a change must pass.
ci:
    .ci/run

# Drive the solvers through 100,000 random sequences of calls.
fuzz:
    TERTIUM_FUZZ_CASES=100000 cargo test -p tertium-tests --test model_based --test library

# Fuzz a parser (dimacs, formula or proof). Needs nightly Rust and cargo-fuzz.
fuzz-parser TARGET SECONDS="600":
    cargo +nightly fuzz run --sanitizer none --debug-assertions "$1" -- -max_total_time="$2" -max_len=2048

# Compare with other solvers on the CNF files in DIR, or on generated ones; then time the front ends.
bench *DIR:
    @{{ quote(just_executable()) }} measure all "$@"

# Run one job of the benchmark; `just measure --help` lists them.
measure *ARGUMENTS: build
    cargo run --quiet --locked -p tertium-bench -- "$@"
