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
  note TEXT
) STRICT;

CREATE INDEX transactions_by_date ON transactions (date);
CREATE INDEX transactions_by_account ON transactions (account_id, date);
CREATE INDEX transactions_unbooked ON transactions (account_id) WHERE status != 0;

-- What each source said of a transaction, so that a better reader can be run over old data.
CREATE TABLE sources (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  source TEXT NOT NULL,
  reference TEXT,
  fingerprint INTEGER NOT NULL,
  raw TEXT,
  PRIMARY KEY (transaction_id, source)
) STRICT;

-- Pairs that may be one transaction, until the user decides.
CREATE TABLE doubts (
  newer_id INTEGER PRIMARY KEY REFERENCES transactions ON DELETE CASCADE,
  older_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE
) STRICT;

CREATE INDEX doubts_by_older ON doubts (older_id);

CREATE VIRTUAL TABLE search USING fts5 (
  search_text, content = transactions, content_rowid = id, columnsize = 0,
  tokenize = 'trigram case_sensitive 1'
);

CREATE TRIGGER search_insert AFTER INSERT ON transactions BEGIN
  INSERT INTO search (rowid, search_text) VALUES (new.id, new.search_text);
END;

CREATE TRIGGER search_update AFTER UPDATE OF search_text ON transactions
WHEN old.search_text != new.search_text BEGIN
  INSERT INTO search (search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
  INSERT INTO search (rowid, search_text) VALUES (new.id, new.search_text);
END;

CREATE TRIGGER search_delete AFTER DELETE ON transactions BEGIN
  INSERT INTO search (search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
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
