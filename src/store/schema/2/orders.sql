-- An order is its log. See core/payments/order-log.h for the events.

ALTER TABLE orders RENAME TO old_orders;

CREATE TABLE orders (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  reference TEXT NOT NULL UNIQUE,
  account_id INTEGER REFERENCES accounts ON DELETE CASCADE,
  former_account TEXT, -- "IBAN:CUR" of an open order whose account was deleted
  is_template INTEGER NOT NULL,
  transaction_id INTEGER UNIQUE REFERENCES transactions ON DELETE SET NULL,
  lent_name TEXT, -- what that transaction is called only thanks to the order
  is_set_aside INTEGER NOT NULL DEFAULT 0,
  -- From its log, to be found without reading every log:
  is_sending INTEGER NOT NULL DEFAULT 0,
  deleted_at INTEGER
) STRICT;

CREATE INDEX orders_sending ON orders (id) WHERE is_sending;
CREATE INDEX orders_deleted ON orders (deleted_at) WHERE deleted_at NOT NULL;

CREATE TRIGGER orders_return AFTER INSERT ON accounts BEGIN
  UPDATE orders SET account_id = new.id, former_account = NULL
  WHERE former_account = new.iban || ':' || new.currency;
END;

CREATE TABLE order_events (
  reference TEXT NOT NULL REFERENCES orders (reference) ON DELETE CASCADE,
  number INTEGER NOT NULL,
  time INTEGER NOT NULL,
  event INTEGER NOT NULL,
  text TEXT,
  -- An answer:
  state INTEGER,
  bank_id TEXT,
  bank_status TEXT,
  bank_remark TEXT,
  field INTEGER,
  -- A content:
  kind INTEGER,
  currency TEXT,
  amount INTEGER,
  date INTEGER,
  vs TEXT,
  ks TEXT,
  ss TEXT,
  payee_account TEXT,
  payee_name TEXT,
  payee_bic TEXT,
  payee_address TEXT,
  payee_street TEXT,
  payee_postcode TEXT,
  payee_town TEXT,
  payee_country TEXT,
  message TEXT,
  doubts TEXT, -- a line for each: its field, a space and its text
  PRIMARY KEY (reference, number)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER events_of_sending AFTER INSERT ON order_events WHEN new.event IN (3, 4, 5) BEGIN
  UPDATE orders SET is_sending = new.event = 3 WHERE reference = new.reference;
END;

CREATE TRIGGER events_of_deleting AFTER INSERT ON order_events WHEN new.event IN (14, 15) BEGIN
  UPDATE orders SET deleted_at = iif(new.event = 14, new.time, NULL) WHERE reference = new.reference;
END;

CREATE TRIGGER events_never_change BEFORE UPDATE ON order_events BEGIN
  SELECT RAISE (ABORT, 'an event cannot be changed');
END;

CREATE TRIGGER events_never_go BEFORE DELETE ON order_events
WHEN EXISTS (SELECT 1 FROM orders WHERE reference = old.reference) BEGIN
  SELECT RAISE (ABORT, 'an event goes only with its order');
END;

-- Transactions that do not pay an order: they were known before it left, or the user said so. One
-- that is deleted and comes again is known by its day and amount.
CREATE TABLE order_exclusions (
  reference TEXT NOT NULL REFERENCES orders (reference) ON DELETE CASCADE,
  transaction_id INTEGER REFERENCES transactions ON DELETE SET NULL,
  date INTEGER NOT NULL,
  amount INTEGER NOT NULL,
  UNIQUE (transaction_id, reference)
) STRICT;

CREATE INDEX exclusions_by_order ON order_exclusions (reference);

-- A bank takes each number of a file only once a day.
CREATE TABLE batch_counts (
  bank_code INTEGER NOT NULL,
  day INTEGER NOT NULL,
  files INTEGER NOT NULL,
  PRIMARY KEY (bank_code, day)
) STRICT, WITHOUT ROWID;

-- Version 1 kept only an order's last state, so its log is the shortest that leads there, with no
-- times. It told a restored or an exported draft by a text alone, in English or Czech.

INSERT INTO sqlite_sequence SELECT 'orders', seq FROM sqlite_sequence WHERE name = 'old_orders';
INSERT INTO orders (id, reference, account_id, is_template, transaction_id)
SELECT id, reference, account_id, is_template, transaction_id FROM old_orders;

CREATE TEMP VIEW old AS SELECT *,
  is_held AND (problem GLOB 'This draft comes from a backup*'
               OR problem GLOB 'Tento koncept pochází ze zálohy*') AS is_restored,
  CASE WHEN is_held THEN NULL
       WHEN problem GLOB 'Saved to a file on *' THEN substr(problem, 20)
       WHEN problem GLOB 'Uloženo do souboru *' THEN replace(substr(problem, 20), char(160), ' ')
  END AS exported_on,
  -- Ended by the user or by a transaction, and not by the bank's status.
  state IN (3, 5) AND coalesce(bank_status, 'ok') IN ('ok', 'warning') AS was_closed_here
FROM old_orders;

INSERT INTO order_events (reference, number, time, event, kind, currency, amount, date, vs, ks, ss,
                          payee_account, payee_name, payee_bic, payee_address, message, doubts)
SELECT reference, 0, 0, 0, kind, currency, amount, date, vs, ks, ss, payee_account, payee_name,
  payee_bic, payee_address, message,
  iif(is_held AND NOT is_restored, problem_field || ' ' || replace(problem, char(10), ' '), NULL)
FROM old;

INSERT INTO order_events (reference, number, time, event)
SELECT reference, 1, 0, 3 FROM old WHERE attempts > 0 OR state != 0;

INSERT INTO order_events (reference, number, time, event, text, state, bank_id, bank_status, field)
SELECT reference, 2, 0, 4, iif(is_held OR exported_on NOT NULL, NULL, problem),
  CASE WHEN NOT was_closed_here THEN state WHEN bank_id NOT NULL OR transaction_id NOT NULL THEN 2 ELSE 6 END,
  bank_id, bank_status, iif(is_held, 0, problem_field)
FROM old WHERE (attempts > 0 OR state != 0) AND state != 1;

-- The day reads "22 Dec 2026" or "22. 12. 2026".
INSERT INTO order_events (reference, number, time, event)
SELECT reference, 3, coalesce(unixepoch(printf('%04d-%02d-%02d 11:00',
  CAST(substr(rest, instr(rest, ' ') + 1) AS INTEGER),
  max(CAST(rest AS INTEGER), (instr('JanFebMarAprMayJunJulAugSepOctNovDec', substr(rest, 1, 3)) + 2) / 3),
  CAST(exported_on AS INTEGER))), 0), 2
FROM (SELECT *, substr(exported_on, instr(exported_on, ' ') + 1) AS rest FROM old)
WHERE exported_on NOT NULL;

INSERT INTO order_events (reference, number, time, event)
SELECT reference, 4, 0, 11 FROM old WHERE is_restored;

INSERT INTO order_events (reference, number, time, event, state)
SELECT reference, 5, 0, 6, state FROM old WHERE was_closed_here AND transaction_id IS NULL;

INSERT INTO order_events (reference, number, time, event)
SELECT reference, 6, 0, 7 FROM old WHERE transaction_id NOT NULL;

DROP VIEW old;
DROP TABLE old_orders;
