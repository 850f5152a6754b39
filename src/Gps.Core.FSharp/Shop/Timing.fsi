/// Times machine orders under any rules. Unlike orders on a free one-way line, they may contradict each other.
module internal Gps.Core.Timing

/// The least start of each operation, or None if the orders deadlock, break the flow or would move kept work.
val ofOrders: shop: Shop -> orders: int[][] -> int64[] option
