namespace Gps.Core

open System
open System.Collections.Generic

/// Each node's successor, with the dual prices that prove the assignment cheapest.
type private Matching =
    {
        Next: int[]
        RowPrices: int[]
        ColumnPrices: int[]
        mutable Cost: int64
    }

    member this.Copy() : Matching =
        { this with
            Next = Array.copy this.Next
            RowPrices = Array.copy this.RowPrices
            ColumnPrices = Array.copy this.ColumnPrices
        }

/// A child in the tree: its parent had so many restrictions, and it keeps some arcs of a subtour and drops the next.
type private Child =
    {
        Restrictions: int
        Kept: int[]
        Dropped: int
        Successors: int[]
        Solved: Matching
    }

[<Sealed>]
type internal TourTree(jobCount: int, lengths: int[]) =
    /// The length of an arc that cannot be taken.
    static let barred = 1 <<< 29

    let size = jobCount + 1

    let costs = Array.copy lengths

    do
        for node in 0..jobCount do
            costs[node * size + node] <- barred

    /// A dropped arc, or the complement of a node whose arc is kept.
    let restrictions = Stack<int>()
    let isKept = Array.zeroCreate<bool> size
    let waiting = Stack<Child>()

    let root =
        {
            Next = Array.create size -1
            RowPrices = Array.zeroCreate size
            ColumnPrices = Array.zeroCreate size
            Cost = 0L
        }

    let mutable assigned = 0
    let mutable ceiling = Int64.MaxValue
    let mutable found = None
    let mutable steps = 0L

    let owners, distances, through =
        Array.zeroCreate<int> size, Array.zeroCreate<int> size, Array.zeroCreate<int> size

    let columns = Array.zeroCreate<int> size

    /// Gives a node without a successor one, along a shortest augmenting path (Jonker and Volgenant). Returns false
    /// if that would cost as much as the best tour.
    let augment (state: Matching) (free: int) =
        let rowPrices, columnPrices = state.RowPrices, state.ColumnPrices
        let room = int (Math.Min(int64 barred / 2L, ceiling - state.Cost))
        let mutable count = 0
        Array.Fill(owners, -1)

        for row in 0 .. size - 1 do
            if state.Next[row] >= 0 then
                owners[state.Next[row]] <- row

        for column in 0 .. size - 1 do
            if owners[column] < 0 || not isKept[owners[column]] then
                columns[count] <- column
                distances[column] <- Int32.MaxValue
                count <- count + 1

        let all = count
        let mutable row = free
        let mutable reached = 0

        while row >= 0 && reached < room do
            let line = ReadOnlySpan(costs, row * size, size)
            let offset = reached - rowPrices[row]
            let mutable nearest = 0
            reached <- Int32.MaxValue

            for slot in 0 .. count - 1 do
                let column = columns[slot]
                let distance = offset + line[column] - columnPrices[column]

                if distance < distances[column] then
                    distances[column] <- distance
                    through[column] <- row

                if distances[column] < reached then
                    reached <- distances[column]
                    nearest <- slot

            steps <- steps + int64 (count / 5 + 1)
            count <- count - 1
            let column = columns[nearest]
            columns[nearest] <- columns[count]
            columns[count] <- column
            row <- owners[column]

        if reached < room then
            rowPrices[free] <- rowPrices[free] + reached
            state.Cost <- state.Cost + int64 reached

            for slot in count + 1 .. all - 1 do
                let column = columns[slot]
                columnPrices[column] <- columnPrices[column] - (reached - distances[column])
                rowPrices[owners[column]] <- rowPrices[owners[column]] + (reached - distances[column])

            let mutable column = columns[count]

            while column >= 0 do
                let owner = through[column]
                let old = state.Next[owner]
                state.Next[owner] <- column
                column <- old

        reached < room

    let cyclesOf (next: int[]) =
        let isSeen = Array.zeroCreate size

        [|
            for first in 0 .. size - 1 do
                if not isSeen[first] then
                    let cycle = List<int>()
                    let mutable node = first

                    while not isSeen[node] do
                        isSeen[node] <- true
                        cycle.Add node
                        node <- next[node]

                    cycle.ToArray()
        |]

    /// Joins each cycle to the largest by the cheapest exchange of two successors (Karp), and keeps a better tour.
    let patch (state: Matching) (cycles: int[][]) =
        let next, sorted = Array.copy state.Next, Array.sortByDescending Array.length cycles
        let joined = List sorted[0]
        let mutable cost = state.Cost

        for cycle in Seq.tail sorted do
            if cost < ceiling then
                let mutable cheapest = struct (0, 0)
                let mutable least = Int32.MaxValue

                for one in cycle do
                    for other in joined do
                        let more =
                            lengths[one * size + next[other]] + lengths[other * size + next[one]]
                            - lengths[one * size + next[one]]
                            - lengths[other * size + next[other]]

                        if more < least then
                            least <- more
                            cheapest <- struct (one, other)

                let struct (one, other) = cheapest
                let successor = next[one]
                next[one] <- next[other]
                next[other] <- successor
                cost <- cost + int64 least
                steps <- steps + int64 (cycle.Length * joined.Count / 3)
                joined.AddRange cycle

        if cost < ceiling then
            ceiling <- cost

            found <-
                Some(Array.unfold (fun job -> if job = jobCount then None else Some(job, next[job])) next[jobCount])

    let relaxTo (count: int) =
        while restrictions.Count > count do
            match restrictions.Pop() with
            | arc when arc >= 0 -> costs[arc] <- lengths[arc]
            | node -> isKept[~~~node] <- false

    let restrict (child: Child) =
        relaxTo child.Restrictions

        for node in child.Kept do
            isKept[node] <- true
            restrictions.Push ~~~node

        let arc = child.Dropped * size + child.Successors[child.Dropped]
        costs[arc] <- barred
        restrictions.Push arc

    /// Branches on the subtour with the fewest arcs that may still change (Carpaneto and Toth).
    let expand (state: Matching) =
        let cycles, count = cyclesOf state.Next, restrictions.Count
        patch state cycles

        if state.Cost < ceiling then
            let loose =
                cycles
                |> Array.map (Array.filter (fun node -> not isKept[node]))
                |> Array.minBy Array.length

            let children =
                [|
                    for index, node in Array.indexed loose do
                        let child =
                            {
                                Restrictions = count
                                Kept = loose[.. index - 1]
                                Dropped = node
                                Successors = state.Next
                                Solved = state.Copy()
                            }

                        restrict child
                        child.Solved.Next[node] <- -1

                        if augment child.Solved node then
                            child
                |]

            steps <- steps + int64 (size * (loose.Length + 2))
            children |> Array.sortByDescending _.Solved.Cost |> Array.iter waiting.Push

    new(matrix: FlowMatrix) =
        let size = matrix.Jobs + 1

        let length (arc: int) =
            let before, after = arc / size, arc % size

            if after = matrix.Jobs then 0
            elif before = matrix.Jobs then matrix.Releases[after]
            else matrix.AllChangeovers[matrix.Pair(before, after)]

        TourTree(matrix.Jobs, Array.init (size * size) length)

    static member Longest: int = barred / 8

    member _.Lower(value: int64) : unit = ceiling <- min ceiling value

    member _.Prices: int[] = root.ColumnPrices

    member _.IsExhausted: bool = assigned > size && waiting.Count = 0

    member _.Bound: int64 =
        if assigned > size then
            waiting |> Seq.fold (fun least child -> min least child.Solved.Cost) ceiling
        else
            root.Cost

    member _.Assign(slice: Slice) : int[] option =
        while assigned < size && not slice.IsOver do
            assigned <- if augment root assigned then assigned + 1 else size + 1
            slice.Spend(steps + 5L)
            steps <- 0L

        if assigned = size then Some root.Next else None

    member this.Search(slice: Slice) : int[] option =
        found <- None

        while not this.IsExhausted && not slice.IsOver do
            if assigned < size then
                this.Assign slice |> ignore
            elif assigned = size then
                assigned <- size + 1
                expand root
            else
                let child = waiting.Pop()

                if child.Solved.Cost < ceiling then
                    restrict child
                    expand child.Solved

            slice.Spend(steps + 5L)
            steps <- 0L

        found
