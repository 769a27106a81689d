-- What each file said, kept even if it added nothing.

ALTER TABLE imports ADD COLUMN digest INTEGER; -- of the file, and of all that was read from it

CREATE TABLE statements (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  source TEXT NOT NULL,
  first_day INTEGER NOT NULL,
  last_day INTEGER NOT NULL,
  is_period_stated INTEGER NOT NULL DEFAULT 0, -- else its days are those of its rows
  opening INTEGER,
  closing INTEGER,
  adds_up INTEGER NOT NULL DEFAULT 1,
  -- A statement may begin or end within a day.
  first_day_sum INTEGER NOT NULL DEFAULT 0,
  last_day_sum INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX statements_by_account ON statements (account_id, first_day);

-- statement_id is no foreign key, because that would need an index which slows every import.
CREATE TABLE statement_items (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  statement_id INTEGER NOT NULL,
  position INTEGER NOT NULL,
  fingerprint INTEGER NOT NULL,
  PRIMARY KEY (transaction_id, statement_id)
) STRICT, WITHOUT ROWID;

-- Each form in which a transaction is told, where there are several. The transaction is merged
-- from them.
CREATE TABLE versions (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  source TEXT NOT NULL,
  fingerprint INTEGER NOT NULL,
  reference TEXT,
  raw TEXT,
  date INTEGER NOT NULL,
  value_date INTEGER NOT NULL,
  status INTEGER NOT NULL,
  kind INTEGER NOT NULL,
  currency TEXT NOT NULL,
  amount INTEGER NOT NULL,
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
  is_reversal INTEGER NOT NULL,
  mcc INTEGER NOT NULL,
  UNIQUE (transaction_id, source, fingerprint)
) STRICT;

-- Version 1 kept which rows a file held, and its closing balances. The rows of each account
-- become one statement, and each balance one of a single day.

CREATE TEMP TABLE old_days AS
SELECT import_id, account_id, date, sum(iif(status = 0, amount, 0)) AS amount, min(id) AS sample_id
FROM import_items JOIN transactions ON id = transaction_id GROUP BY 1, 2, 3;

INSERT INTO statements (import_id, account_id, source, first_day, last_day)
SELECT import_id, account_id,
  coalesce((SELECT source FROM sources WHERE transaction_id = first_id AND source LIKE 'file:%'), 'file:'),
  first_day, last_day
FROM (SELECT import_id, account_id, min(sample_id) AS first_id, min(date) AS first_day, max(date) AS last_day
      FROM old_days GROUP BY 1, 2);

CREATE INDEX old_statements ON statements (import_id, account_id);

INSERT INTO statement_items
SELECT i.transaction_id, s.id, i.transaction_id, coalesce(o.fingerprint, 1)
FROM import_items i CROSS JOIN transactions t ON t.id = i.transaction_id
CROSS JOIN statements s ON s.import_id = i.import_id AND s.account_id = t.account_id
LEFT JOIN sources o ON o.transaction_id = i.transaction_id AND o.source = s.source;

INSERT INTO statements (import_id, account_id, source, first_day, last_day, closing, last_day_sum)
SELECT b.import_id, b.account_id, coalesce(s.source, 'file:'), min(coalesce(s.first_day, day), day), day,
  booked, coalesce(d.amount, 0)
FROM import_balances b LEFT JOIN statements s USING (import_id, account_id)
LEFT JOIN old_days d ON (d.import_id, d.account_id, d.date) = (b.import_id, b.account_id, day);

DROP INDEX old_statements;
DROP TABLE old_days;
DROP TABLE import_items;
DROP TABLE import_balances;
