module internal Gps.Core.Twins

/// The groups of jobs with work and without links that differ in nothing but their ids and weights that do not count.
let groups (shop: Shop) (cost: Cost) : int[][] =
    let instance = shop.Instance

    let traits job =
        { instance.Table.Select [| job |] with
            Ids = [||]
            Machines = [||]
            Stations = [||]
            Weights = [| instance.WeightUnder(cost, job) |]
        }

    let isUnlinked job =
        (instance.After job).IsEmpty && shop.Followers(job).Length = 0

    Array.init instance.JobCount id
    |> Array.filter (fun job -> shop.HasWork job && isUnlinked job)
    |> Array.groupBy traits
    |> Array.map snd
    |> Array.filter (fun group -> group.Length > 1)
