ALTER TABLE categories ADD COLUMN nature INTEGER NOT NULL DEFAULT 0;
UPDATE categories SET nature = CASE WHEN id = 1 THEN 4 WHEN id IN (3, 4, 19, 20, 21) THEN 3 ELSE 1 END
WHERE id <= 21;

ALTER TABLE transactions ADD COLUMN mcc INTEGER NOT NULL DEFAULT 0;

-- A rule tests more than words, so several may share them. 0, '' and NULL are no test.
ALTER TABLE rules RENAME TO old_rules;
CREATE TABLE rules (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  words TEXT NOT NULL,
  category_id INTEGER NOT NULL REFERENCES categories ON DELETE CASCADE,
  is_own INTEGER NOT NULL,
  direction INTEGER NOT NULL DEFAULT 0,
  account_id INTEGER REFERENCES accounts ON DELETE CASCADE,
  counterparty_account TEXT NOT NULL DEFAULT '',
  vs TEXT NOT NULL DEFAULT '',
  ks TEXT NOT NULL DEFAULT '',
  ss TEXT NOT NULL DEFAULT '',
  min_amount INTEGER NOT NULL DEFAULT 0, -- in thousandths
  max_amount INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE UNIQUE INDEX rules_by_tests ON rules
  (words, direction, coalesce(account_id, 0), counterparty_account, vs, ks, ss, min_amount, max_amount);

INSERT INTO sqlite_sequence SELECT 'rules', seq FROM sqlite_sequence WHERE name = 'old_rules';
INSERT INTO rules (id, words, category_id, is_own) SELECT id, words, category_id, is_own FROM old_rules;
DROP TABLE old_rules;

-- The payment that a refund or a reversal takes back. It follows from the transactions.
CREATE TABLE refunds (
  refund_id INTEGER PRIMARY KEY REFERENCES transactions ON DELETE CASCADE,
  original_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE
) STRICT;

CREATE INDEX refunds_by_original ON refunds (original_id);

-- Which knowledge and which of the user's choices the automatic categories follow from.
CREATE TABLE classified (stamp TEXT NOT NULL) STRICT;
INSERT INTO classified VALUES ('');

CREATE INDEX transactions_chosen ON transactions
  (is_category_chosen, category_id, date, counterparty_account, counterparty_name) WHERE is_category_chosen;
