ALTER TABLE transactions ADD COLUMN is_reversal INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_refund INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_no_transfer INTEGER NOT NULL DEFAULT 0;
ALTER TABLE transactions ADD COLUMN is_partner_chosen INTEGER NOT NULL DEFAULT 0;

-- Within a day, transactions stand in the order of id + shift.
ALTER TABLE transactions ADD COLUMN shift INTEGER NOT NULL DEFAULT 0;
DROP INDEX transactions_by_date;
DROP INDEX transactions_by_account;
CREATE INDEX transactions_by_date ON transactions (date, id + shift);
CREATE INDEX transactions_by_account ON transactions (account_id, date, id + shift);

-- What the user split off a transaction, with its sign. The rest has the transaction's category.
CREATE TABLE parts (
  transaction_id INTEGER NOT NULL REFERENCES transactions ON DELETE CASCADE,
  category_id INTEGER NOT NULL REFERENCES categories ON DELETE CASCADE,
  amount INTEGER NOT NULL,
  UNIQUE (transaction_id, category_id)
) STRICT;
