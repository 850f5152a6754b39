/// Times machine orders under any rules. Unless the line is one-way with free flow, they may contradict each other.
module internal Gps.Core.Timing

/// The least start of each operation, or None if the orders deadlock, break the flow or a kept order, or would move kept work.
val ofOrders: shop: Shop -> orders: int[][] -> int64[] option
