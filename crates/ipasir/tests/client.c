/* Uses all ten functions as a C program does. CI links it statically and dynamically. */
#undef NDEBUG
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "ipasir.h"

static void add_pair(void *solver, int32_t first, int32_t second) {
    ipasir_add(solver, first);
    ipasir_add(solver, second);
    ipasir_add(solver, 0);
}

static void *pigeons(int holes) {
    void *solver = ipasir_init();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
        for (int hole = 1; hole <= holes; hole++) ipasir_add(solver, pigeon * holes + hole);
        ipasir_add(solver, 0);
        for (int other = 0; other < pigeon; other++)
            for (int hole = 1; hole <= holes; hole++)
                add_pair(solver, -(pigeon * holes + hole), -(other * holes + hole));
    }
    return solver;
}

static void test_assumptions(void) {
    void *solver = ipasir_init();
    add_pair(solver, -1, 2);
    add_pair(solver, -2, -3);
    ipasir_assume(solver, 1);
    assert(ipasir_solve(solver) == 10);
    assert(ipasir_val(solver, 2) == 2 && ipasir_val(solver, 3) == -3 && ipasir_val(solver, -3) == -3);

    ipasir_assume(solver, 4);
    ipasir_assume(solver, 1);
    ipasir_assume(solver, 3);
    assert(ipasir_solve(solver) == 20);
    assert(ipasir_failed(solver, 1) && ipasir_failed(solver, 3) && !ipasir_failed(solver, 4));
    assert(ipasir_val(solver, 1) == 0);
    assert(ipasir_solve(solver) == 10);
    ipasir_release(solver);
}

static int count_down(void *polls) { return --*(int *)polls <= 0; }

static void count_clause(void *count, int32_t *clause) {
    int length = 0;
    while (clause[length] != 0) length++;
    assert(length <= 6);
    ++*(int *)count;
}

static void test_callbacks(void) {
    int polls = 2, learned = 0;
    void *solver = pigeons(7);
    ipasir_set_terminate(solver, &polls, count_down);
    ipasir_set_learn(solver, &learned, 6, count_clause);
    assert(ipasir_solve(solver) == 0 && polls == 0);
    ipasir_set_terminate(solver, NULL, NULL);
    assert(ipasir_solve(solver) == 20 && learned > 0);
    ipasir_release(solver);
}

static void test_misuse(void) {
    void *solver = ipasir_init();
    ipasir_add(solver, 1);
    assert(ipasir_solve(solver) == 0);
    ipasir_add(solver, 0);
    assert(ipasir_solve(solver) == 10 && ipasir_val(solver, INT32_MIN) == 0);
    add_pair(solver, INT32_MAX, INT32_MIN);
    assert(ipasir_solve(solver) == 0);
    ipasir_release(solver);
    assert(ipasir_solve(NULL) == 0);
    ipasir_release(NULL);
}

int main(void) {
    assert(strncmp(ipasir_signature(), "tertium-", 8) == 0);
    test_assumptions();
    test_callbacks();
    test_misuse();
    puts("the C client passed");
    return 0;
}
