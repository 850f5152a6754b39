namespace Gps.Core

/// Which operations of a `Layout` must keep their machine and their order. It starts with those that the shop ranks
/// above 0.
[<Sealed; AllowNullLiteral>]
type internal KeptPlaces(shop: Shop) =
    let isFrozen = shop.Instance.Table.IsFrozen

    /// The choice on which each operation is ranked, or -1.
    let homes =
        Array.init (shop.Count + 1) (fun index ->
            if index = 0 then
                -1
            else
                shop.Choices(index - 1)
                |> Array.tryFind (fun choice -> shop.Rank choice <> 0)
                |> Option.defaultValue -1)

    let ranks =
        homes |> Array.map (fun choice -> if choice < 0 then 0 else shop.Rank choice)

    let mayPrecede (first: int) (second: int) =
        ranks[second] <= 0
        || (if ranks[first] > 0 then
                ranks[first] < ranks[second]
            else
                not isFrozen || shop.IsKept(first - 1))

    member _.Home(operation: int) : int = homes[operation]
    member _.Rank(operation: int) : int = abs ranks[operation]
    member _.IsBound(operation: int) : bool = ranks[operation] > 0

    /// Makes an operation keep the place that its rank gives it, which it must have.
    member _.Bind(operation: int) : unit =
        ranks[operation] <- abs ranks[operation]

    /// Whether the operation at one place of a layout's order may move to another.
    member _.AllowsMove(order: int[], source: int, target: int) : bool =
        let moving, step = order[source], sign (target - source)
        let mutable place = source
        let mutable isAllowed = true

        while isAllowed && place <> target do
            place <- place + step

            isAllowed <-
                if step > 0 then
                    mayPrecede order[place] moving
                else
                    mayPrecede moving order[place]

        isAllowed

    /// Whether an operation may go to another machine, before the one at a place there.
    member _.AllowsTransfer(order: int[], operation: int, target: int) : bool =
        let mutable place = target

        while order[place] > 0 && shop.IsKept(order[place] - 1) do
            place <- place + 1

        ranks[operation] <= 0 && mayPrecede operation order[place]
