-- What a search looks up beside the text.
CREATE INDEX transactions_by_category ON transactions (category_id) WHERE category_id != 0;
CREATE INDEX transactions_by_original ON transactions (original_amount) WHERE original_amount NOT NULL;

-- A large import then writes fewer segments, and merges less.
INSERT INTO search (search, rank) VALUES ('hashsize', 16777216);
