//! Which way the next suspect is tested. None is best on all inputs, so each gets a share of the
//! work, and most goes to the one that has lately settled suspects most cheaply. Work is counted in
//! ticks, so that a seed always gives the same core.

/// The incremental solver does this much alone for each literal that is left. Its first tests
/// are its slowest, so they say little about the rest.
const HEAD_START: u64 = 4_000;
/// The work that a first test may take. It doubles each time that a test is cut short.
const FIRST_PATIENCE: u64 = 1_000_000;
/// A method that costs n times as much as the best for each suspect gets 1/n² as much work as that
/// does, but no less than one part in this many.
const GREATEST_HANDICAP: f64 = 20.0;
/// How much of a method's record still counts after one more test.
const MEMORY: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// One solver for all tests. It keeps what it learns, and a refutation can drop many suspects.
    /// But each learned clause lists the suspects that it rests on, which can be hundreds.
    Incremental,
    /// Local search and lookahead, which suit small problems with little structure.
    Lookahead,
    /// The structure methods, and a new learning solver that is free to simplify.
    Learning,
}

impl Method {
    pub(super) const ALL: [Self; 3] = [Self::Incremental, Self::Lookahead, Self::Learning];
}

#[derive(Clone, Copy)]
struct Account {
    method: Method,
    patience: u64,
    /// All its work, each tick multiplied by the handicap of its time.
    debt: f64,
    recent_ticks: f64,
    recent_settled: f64,
}

impl Account {
    /// Ticks for each settled suspect. The test that it has not finished counts as a small part of one.
    fn cost(&self) -> f64 {
        (self.recent_ticks + FIRST_PATIENCE as f64 / 10.0) / (self.recent_settled + 0.1)
    }
}

pub(super) struct Schedule {
    accounts: [Account; 3],
    /// What is left of it.
    head_start: u64,
}

impl Schedule {
    pub(super) fn new(literal_count: usize) -> Self {
        let accounts = Method::ALL.map(|method| Account {
            method,
            patience: FIRST_PATIENCE,
            debt: 0.0,
            recent_ticks: 0.0,
            recent_settled: 0.0,
        });
        Self { accounts, head_start: HEAD_START * literal_count as u64 }
    }

    /// The method whose turn it is, and the ticks that it may spend.
    pub(super) fn next(&self) -> (Method, u64) {
        if self.head_start > 0 {
            return (Method::Incremental, self.head_start);
        }
        let after =
            |account: &Account| account.debt + self.handicap(account) * account.patience as f64;
        let due = self.accounts.iter().min_by(|one, other| after(one).total_cmp(&after(other)));
        due.map(|account| (account.method, account.patience)).expect("there are three")
    }

    pub(super) fn record(&mut self, method: Method, ticks: u64, settled: usize) {
        let mut account = self.accounts[method as usize];
        account.recent_ticks = MEMORY * account.recent_ticks + ticks as f64;
        account.recent_settled = MEMORY * account.recent_settled + settled as f64;
        if settled == 0 {
            account.patience = account.patience.saturating_mul(2);
        }
        match self.head_start {
            0 => account.debt += self.handicap(&account) * ticks as f64,
            left => self.head_start = left.saturating_sub(ticks.max(1)),
        }
        self.accounts[method as usize] = account;
    }

    fn handicap(&self, account: &Account) -> f64 {
        let least = self.accounts.iter().map(Account::cost).fold(account.cost(), f64::min);
        (account.cost() / least).powi(2).min(GREATEST_HANDICAP)
    }
}
