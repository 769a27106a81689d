-- Accounts belong to the user. The table is made anew because an IBAN is now optional.

-- Each booked balance that a bank gave. Banks do not say which of the latest transactions it
-- holds, so a base is that balance less those stored for the week up to the named day.
CREATE TABLE readings (
  id INTEGER PRIMARY KEY,
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  day INTEGER NOT NULL,
  booked INTEGER,
  base_with_today INTEGER,
  base_without_today INTEGER,
  base_at_close INTEGER,
  lacks_today INTEGER NOT NULL DEFAULT 0 -- the bank said that it is of its last closing
) STRICT;

CREATE INDEX readings_by_account ON readings (account_id, day);

INSERT INTO readings (account_id, day, base_with_today, base_without_today, base_at_close)
SELECT account_id, day, base_with_today, base_without_today, base_at_close FROM balance_anchors
WHERE day != 0;
INSERT INTO readings (account_id, day, booked)
SELECT id, prague_day(balance_read_at), booked FROM accounts WHERE booked NOT NULL;
UPDATE readings SET lacks_today = 1 WHERE account_id IN
  (SELECT a.id FROM accounts a JOIN connections c ON c.id = connection_id WHERE bank = 'kb');
DROP TABLE balance_anchors;

CREATE TABLE new_accounts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  connection_id INTEGER REFERENCES connections ON DELETE SET NULL, -- the one that its orders take
  iban TEXT,
  currency TEXT NOT NULL,
  number TEXT,
  name TEXT,
  owner TEXT,
  available INTEGER,
  credit_line INTEGER,
  is_line_apart INTEGER NOT NULL DEFAULT 0,
  balance_read_at INTEGER NOT NULL DEFAULT 0,
  -- The user's:
  is_added INTEGER NOT NULL DEFAULT 0,
  own_name TEXT,
  type INTEGER NOT NULL DEFAULT 0,
  group_name TEXT,
  position INTEGER,
  is_hidden INTEGER NOT NULL DEFAULT 0,
  is_closed INTEGER NOT NULL DEFAULT 0,
  warn_below INTEGER,
  UNIQUE (iban, currency)
) STRICT;

INSERT INTO sqlite_sequence SELECT 'new_accounts', seq FROM sqlite_sequence WHERE name = 'accounts';
INSERT INTO new_accounts (id, connection_id, iban, currency, number, name, owner, available,
                          credit_line, balance_read_at)
SELECT id, connection_id, iban, currency, number, name, owner, available, credit_line, balance_read_at
FROM accounts;
DROP TABLE accounts;
ALTER TABLE new_accounts RENAME TO accounts;

CREATE TABLE account_connections (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  connection_id INTEGER NOT NULL REFERENCES connections ON DELETE CASCADE,
  PRIMARY KEY (account_id, connection_id)
) STRICT, WITHOUT ROWID;

INSERT INTO account_connections SELECT id, connection_id FROM accounts WHERE connection_id NOT NULL;

-- What the user said an account held at the end of a day.
CREATE TABLE stated_balances (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  day INTEGER NOT NULL,
  booked INTEGER NOT NULL,
  last_id INTEGER, -- if it was said on that day: entries with a higher id came after it
  PRIMARY KEY (account_id, day)
) STRICT, WITHOUT ROWID;

CREATE TABLE dismissed_findings (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  first_day INTEGER NOT NULL,
  amount INTEGER NOT NULL,
  PRIMARY KEY (account_id, first_day, amount)
) STRICT, WITHOUT ROWID;
