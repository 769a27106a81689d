"""Data as the first release stored it."""

import shutil

from harness import ROOT

RELEASE = ROOT / "tests/releases/1"


def put_history(tolar):
    tolar.data.mkdir()
    shutil.copy(RELEASE / "history.db", tolar.data / "tolar.db")


def put_large_release(tolar, count):
    """Its history, with that many more payments of one crown, as if a file had brought them."""
    put_history(tolar)
    columns = ", ".join(name for _, name, *_ in tolar.sql("PRAGMA table_info(transactions)")
                        if name not in ("id", "date", "amount"))
    [(last,)] = tolar.sql("SELECT max(id) FROM transactions")
    new = f"FROM transactions WHERE id > {last}"
    for statement in [
            f"WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count}) "
            f"INSERT INTO transactions (date, amount, {columns}) "
            f"SELECT date - 1 - i % 900, -100, {columns} FROM transactions, n WHERE id = 1",
            f"INSERT INTO sources (transaction_id, source, fingerprint, raw) "
            f"SELECT id, 'file:csv', id, printf('%.300c', 'x') {new}",
            f"INSERT INTO import_items (import_id, transaction_id) SELECT 1, id {new}",
            f"INSERT INTO search (rowid, search_text) SELECT id, search_text {new}",
            f"INSERT INTO day_totals SELECT date, account_id, category_id, 0, sum(amount) {new} GROUP BY 1",
            f"UPDATE indexed SET last_id = {last + count}"]:
        tolar.sql(statement)
