-- Amounts are minor units. Dates count days, with 0001-01-01 as 1. Times are seconds since 1970.
-- AUTOINCREMENT keeps an id from ever naming a second thing.

CREATE TABLE connections (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  uuid TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL UNIQUE,
  bank TEXT NOT NULL,
  logged_in_at INTEGER NOT NULL DEFAULT 0,
  unlocked_until INTEGER NOT NULL DEFAULT 0,
  synced_at INTEGER NOT NULL DEFAULT 0,
  attempted_at INTEGER NOT NULL DEFAULT 0,
  retry_at INTEGER NOT NULL DEFAULT 0,
  certificate_expires_at INTEGER NOT NULL DEFAULT 0,
  problem TEXT,
  problem_code INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE connection_settings (
  connection_id INTEGER NOT NULL REFERENCES connections ON DELETE CASCADE,
  key TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (connection_id, key)
) STRICT, WITHOUT ROWID;

CREATE TABLE accounts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  connection_id INTEGER REFERENCES connections ON DELETE SET NULL,
  iban TEXT NOT NULL,
  currency TEXT NOT NULL,
  number TEXT,
  name TEXT,
  owner TEXT,
  available INTEGER,
  booked INTEGER,
  credit_line INTEGER,
  balance_read_at INTEGER NOT NULL DEFAULT 0,
  UNIQUE (iban, currency)
) STRICT;

-- The last day on which the booked balance agreed with the history. A base is that balance less
-- the recent transactions, by one reading of which of them the bank had counted.
CREATE TABLE balance_anchors (
  account_id INTEGER PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
  day INTEGER NOT NULL,
  base_with_today INTEGER NOT NULL,
  base_without_today INTEGER NOT NULL,
  base_at_close INTEGER NOT NULL,
  difference INTEGER NOT NULL
) STRICT;

-- Days on which an account's history is known to be complete. Ranges never touch.
CREATE TABLE coverage (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  first_day INTEGER NOT NULL,
  last_day INTEGER NOT NULL,
  PRIMARY KEY (account_id, first_day)
) STRICT, WITHOUT ROWID;

CREATE TABLE transactions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  date INTEGER NOT NULL,
  status INTEGER NOT NULL,
  kind INTEGER NOT NULL,
  currency TEXT NOT NULL,
  amount INTEGER NOT NULL,
  search_text TEXT NOT NULL,
  value_date INTEGER NOT NULL,
  code TEXT,
  counterparty_name TEXT,
  counterparty_account TEXT,
  counterparty_bic TEXT,
  vs TEXT NOT NULL,
  ks TEXT NOT NULL,
  ss TEXT NOT NULL,
  message TEXT,
  description TEXT,
  original_currency TEXT NOT NULL,
  original_amount INTEGER,
  exchange_rate TEXT,
  note TEXT,
  merchant TEXT,
  category_id INTEGER NOT NULL, -- 0 for none
  is_category_chosen INTEGER NOT NULL,
  partner_id INTEGER REFERENCES transactions ON DELETE SET NULL
) STRICT;

CREATE INDEX transactions_by_date ON transactions (date);
CREATE INDEX transactions_by_account ON transactions (account_id, date);
CREATE INDEX transactions_unbooked ON transactions (account_id) WHERE status != 0;
CREATE INDEX transactions_by_partner ON transactions (partner_id) WHERE partner_id NOT NULL;

-- What each source said of a transaction, so that a better reader can be run over old data.
CREATE TABLE sources (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  source TEXT NOT NULL,
  reference TEXT,
  fingerprint INTEGER NOT NULL,
  raw TEXT,
  PRIMARY KEY (transaction_id, source)
) STRICT, WITHOUT ROWID;

-- Pairs that may be one transaction, until the user decides.
CREATE TABLE doubts (
  newer_id INTEGER PRIMARY KEY REFERENCES transactions ON DELETE CASCADE,
  older_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE
) STRICT;

CREATE INDEX doubts_by_older ON doubts (older_id);

CREATE VIRTUAL TABLE search USING fts5 (
  search_text, content = transactions, content_rowid = id, columnsize = 0, detail = none,
  tokenize = 'trigram case_sensitive 1'
);

-- Finds the trigrams that start with a word too short to hold one.
CREATE VIRTUAL TABLE search_terms USING fts5vocab (search, instance);

INSERT INTO search (search, rank) VALUES ('hashsize', 16000000);

-- What reports read instead of the transactions. Withdrawn ones (status 2) do not count.
CREATE TABLE day_totals (
  date INTEGER NOT NULL,
  account_id INTEGER NOT NULL,
  category_id INTEGER NOT NULL,
  is_income INTEGER NOT NULL,
  amount INTEGER NOT NULL,
  PRIMARY KEY (date, account_id, category_id, is_income)
) STRICT, WITHOUT ROWID;

-- Transactions up to this id are in `search` and `day_totals`. Newer ones are added together, as
-- their unit commits.
CREATE TABLE indexed (last_id INTEGER NOT NULL) STRICT;
INSERT INTO indexed VALUES (0);

CREATE TRIGGER search_update AFTER UPDATE OF search_text ON transactions
WHEN old.search_text != new.search_text AND old.id <= (SELECT last_id FROM indexed) BEGIN
  INSERT INTO search (search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
  INSERT INTO search (rowid, search_text) VALUES (new.id, new.search_text);
END;

CREATE TRIGGER totals_update AFTER UPDATE OF date, status, amount, category_id ON transactions
WHEN old.id <= (SELECT last_id FROM indexed) BEGIN
  UPDATE day_totals SET amount = amount - old.amount WHERE old.status != 2 AND
    (date, account_id, category_id, is_income) = (old.date, old.account_id, old.category_id, old.amount > 0);
  INSERT INTO day_totals SELECT new.date, new.account_id, new.category_id, new.amount > 0, new.amount
    WHERE new.status != 2 ON CONFLICT DO UPDATE SET amount = amount + excluded.amount;
END;

CREATE TRIGGER index_delete AFTER DELETE ON transactions
WHEN old.id <= (SELECT last_id FROM indexed) BEGIN
  INSERT INTO search (search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
  UPDATE day_totals SET amount = amount - old.amount WHERE old.status != 2 AND
    (date, account_id, category_id, is_income) = (old.date, old.account_id, old.category_id, old.amount > 0);
END;

CREATE TABLE orders (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind INTEGER NOT NULL,
  state INTEGER NOT NULL,
  reference TEXT NOT NULL UNIQUE,
  currency TEXT NOT NULL,
  amount INTEGER NOT NULL,
  payee_account TEXT,
  payee_name TEXT,
  payee_bic TEXT,
  payee_address TEXT,
  date INTEGER NOT NULL,
  vs TEXT NOT NULL,
  ks TEXT NOT NULL,
  ss TEXT NOT NULL,
  message TEXT,
  is_template INTEGER NOT NULL,
  is_held INTEGER NOT NULL,
  problem TEXT,
  problem_field INTEGER NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0,
  bank_id TEXT,
  bank_status TEXT,
  transaction_id INTEGER UNIQUE REFERENCES transactions ON DELETE SET NULL
) STRICT;

CREATE TABLE standing_orders (
  row_id INTEGER PRIMARY KEY,
  connection_id INTEGER NOT NULL REFERENCES connections ON DELETE CASCADE,
  id TEXT NOT NULL,
  iban TEXT,
  name TEXT,
  currency TEXT NOT NULL,
  amount INTEGER NOT NULL,
  interval TEXT,
  counterparty_account TEXT,
  vs TEXT NOT NULL,
  ks TEXT NOT NULL,
  ss TEXT NOT NULL,
  message TEXT,
  due_date INTEGER NOT NULL,
  opened_on INTEGER NOT NULL,
  last_paid_on INTEGER NOT NULL,
  valid_until INTEGER NOT NULL
) STRICT;

CREATE TABLE standing_order_breaks (
  row_id INTEGER NOT NULL REFERENCES standing_orders ON DELETE CASCADE,
  first_day INTEGER NOT NULL,
  last_day INTEGER NOT NULL
) STRICT;

CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  imported_at INTEGER NOT NULL,
  added INTEGER NOT NULL
) STRICT;

-- Every transaction that a file held, new or not.
CREATE TABLE import_items (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
  PRIMARY KEY (transaction_id, import_id)
) STRICT, WITHOUT ROWID;

CREATE TABLE import_balances (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  day INTEGER NOT NULL,
  import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
  booked INTEGER NOT NULL,
  PRIMARY KEY (account_id, day, import_id)
) STRICT, WITHOUT ROWID;

-- The columns that the user chose for a CSV file of no known bank.
CREATE TABLE table_layouts (headings TEXT PRIMARY KEY, columns TEXT NOT NULL) STRICT;

CREATE TABLE categories (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  budget_currency TEXT NOT NULL,
  budget INTEGER
) STRICT;

CREATE TABLE rules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  words TEXT NOT NULL UNIQUE,
  category_id INTEGER NOT NULL REFERENCES categories ON DELETE CASCADE,
  is_own INTEGER NOT NULL
) STRICT;

-- Billionths of a crown for one unit.
CREATE TABLE rates (
  currency TEXT NOT NULL,
  day INTEGER NOT NULL,
  crowns INTEGER NOT NULL,
  PRIMARY KEY (currency, day)
) STRICT, WITHOUT ROWID;

CREATE TABLE rate_years (year INTEGER PRIMARY KEY, fetched_on INTEGER NOT NULL) STRICT;
