ALTER TABLE transactions ADD COLUMN is_reversal INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_refund INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_no_transfer INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_partner_chosen INTEGER NOT NULL DEFAULT 0;

-- Within a day, transactions stand in the order of id + shift.
ALTER TABLE transactions ADD COLUMN shift INTEGER NOT NULL DEFAULT 0;
DROP INDEX transactions_by_date;
DROP INDEX transactions_by_account;
CREATE INDEX transactions_by_date ON transactions (date, id + shift);
-- With the last two, a running balance reads no rows.
CREATE INDEX transactions_by_account ON transactions (account_id, date, id + shift, status, amount);

-- What the user split off a transaction, with its sign. The rest has the transaction's category.
CREATE TABLE parts (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  category_id INTEGER NOT NULL REFERENCES categories ON DELETE CASCADE,
  amount INTEGER NOT NULL,
  UNIQUE (transaction_id, category_id)
) STRICT;

-- A pending amount may be booked lower. The largest part gives way, and the split goes if that is
-- not enough.
CREATE TRIGGER parts_fit AFTER UPDATE OF amount ON transactions WHEN old.amount != new.amount BEGIN
  UPDATE parts SET amount = amount + new.amount - (SELECT sum(amount) FROM parts WHERE transaction_id = new.id)
  WHERE rowid = (SELECT rowid FROM parts WHERE transaction_id = new.id ORDER BY abs(amount) DESC)
    AND (SELECT abs(sum(amount)) FROM parts WHERE transaction_id = new.id) > abs(new.amount);
  DELETE FROM parts WHERE transaction_id = new.id AND EXISTS
    (SELECT 1 FROM parts WHERE transaction_id = new.id AND sign(amount) != sign(new.amount));
END;

-- What balances read: the booked transactions up to indexed.last_id.
CREATE TABLE day_sums (
  account_id INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
  date INTEGER NOT NULL,
  amount INTEGER NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (account_id, date)
) STRICT, WITHOUT ROWID;

INSERT INTO day_sums SELECT account_id, date, sum(amount), count(*) FROM transactions
WHERE status = 0 AND id <= (SELECT last_id FROM indexed) GROUP BY 1, 2;

-- In day_totals, a refund now stands on the side that it takes back.
DROP TRIGGER totals_update;
DROP TRIGGER index_delete;

CREATE TRIGGER totals_update AFTER UPDATE OF date, status, amount, category_id, is_refund ON transactions
WHEN old.id <= (SELECT last_id FROM indexed) BEGIN
  UPDATE day_totals SET amount = amount - old.amount WHERE old.status != 2 AND
    (date, account_id, category_id, is_income) =
    (old.date, old.account_id, old.category_id, (old.amount > 0) != old.is_refund);
  INSERT INTO day_totals
    SELECT new.date, new.account_id, new.category_id, (new.amount > 0) != new.is_refund, new.amount
    WHERE new.status != 2 ON CONFLICT DO UPDATE SET amount = amount + excluded.amount;
END;

CREATE TRIGGER sums_update AFTER UPDATE OF date, status, amount ON transactions
WHEN (old.date, old.status, old.amount) != (new.date, new.status, new.amount)
  AND old.id <= (SELECT last_id FROM indexed) BEGIN
  UPDATE day_sums SET amount = amount - old.amount, count = count - 1
    WHERE old.status = 0 AND (account_id, date) = (old.account_id, old.date);
  INSERT INTO day_sums SELECT new.account_id, new.date, new.amount, 1 WHERE new.status = 0
    ON CONFLICT DO UPDATE SET amount = amount + excluded.amount, count = count + 1;
END;

CREATE TRIGGER index_delete AFTER DELETE ON transactions
WHEN old.id <= (SELECT last_id FROM indexed) BEGIN
  INSERT INTO search (search, rowid, search_text) VALUES ('delete', old.id, old.search_text);
  UPDATE day_totals SET amount = amount - old.amount WHERE old.status != 2 AND
    (date, account_id, category_id, is_income) =
    (old.date, old.account_id, old.category_id, (old.amount > 0) != old.is_refund);
  UPDATE day_sums SET amount = amount - old.amount, count = count - 1
    WHERE old.status = 0 AND (account_id, date) = (old.account_id, old.date);
END;
