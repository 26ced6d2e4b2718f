-- The three best customers of each region, with everything below that region counted in.
WITH RECURSIVE below(root, id) AS (
    SELECT id, id FROM region
    UNION ALL
    SELECT root, region.id FROM below JOIN region ON region.parent = below.id
),
spent AS MATERIALIZED (
    SELECT root, customer, sum(cents) FILTER (WHERE state IS NOT 'refunded') AS total
    FROM orders LEFT OUTER JOIN below ON below.id = orders.region
    WHERE day BETWEEN date(:first) AND current_date AND note NOT LIKE '%test!_%' ESCAPE '!'
    GROUP BY root, customer
)
SELECT * FROM (
    SELECT spent.*, rank() OVER best AS place, avg(total) OVER (best ROWS 2 PRECEDING) nearby
    FROM spent
    WINDOW best AS (PARTITION BY root ORDER BY total DESC NULLS LAST)
)
WHERE place <= 3;

-- Every name here is also a keyword.
SELECT first, last, plan.rows offset, left FROM query plan ORDER BY desc DESC LIMIT row OFFSET no;

INSERT INTO stock (item, count) VALUES ('tea', 12), ('rice', 40)
ON CONFLICT (item) DO UPDATE SET count = count + excluded.count
RETURNING item, count;

UPDATE OR IGNORE orders SET (state, note) = ('late', CAST(due - day AS TEXT) || ' days')
FROM carrier WHERE carrier.id = orders.carrier AND carrier.facts ->> '$.strike';

DELETE FROM basket
WHERE CASE WHEN customer ISNULL THEN age > 7 ELSE customer NOT IN (SELECT id FROM customer) END;
