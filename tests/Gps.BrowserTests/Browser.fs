/// Opens charts in headless Chromium, and uses them with the mouse and keyboard as a person would.
module Gps.BrowserTests.Browser

open System
open System.Collections.Concurrent
open System.IO
open System.Threading.Tasks
open Expecto
open PuppeteerSharp

let wait (task: Task<'T>) = task.GetAwaiter().GetResult()

let finish (task: Task) = task.GetAwaiter().GetResult()

let private setting name =
    Environment.GetEnvironmentVariable name |> Option.ofObj

let launch () =
    let flags =
        [|
            "--disable-gpu"
            "--disable-quic"
            "--no-first-run"
            "--disable-background-networking"
            "--disable-component-update"
            "--disable-sync"
            // Chromium will not start as root with its sandbox on.
            if Environment.IsPrivilegedProcess then
                "--no-sandbox"
        |]

    let path =
        setting "CHROMIUM"
        |> Option.defaultWith (fun () -> failwith "Set CHROMIUM to the browser's path, or run .ci/checks/browser.")

    Puppeteer.LaunchAsync(LaunchOptions(Headless = true, ExecutablePath = path, Args = flags))
    |> wait

/// Notes what each canvas has been asked to draw since it was last cleared.
let private recorder =
    """
    for (const name of ["fillText", "fillRect", "lineTo", "arc", "stroke"]) {
      const draw = CanvasRenderingContext2D.prototype[name];
      CanvasRenderingContext2D.prototype[name] = function (...given) {
        this.canvas.calls += name === "stroke" ? given[0]?.corners?.length ?? 0 : 1;
        if (name === "fillText") this.canvas.texts.push({ text: given[0], x: given[1], y: given[2] });
        if (name === "arc") this.canvas.rings.push(given.slice(0, 2));
        if (given[0]?.corners) this.canvas[this.getLineDash().length ? "dotted" : "lines"].push(given[0].corners);
        return draw.apply(this, given);
      };
    }
    for (const name of ["moveTo", "lineTo"]) {
      const extend = Path2D.prototype[name];
      Path2D.prototype[name] = function (...corner) {
        (this.corners ??= []).push(corner);
        return extend.apply(this, corner);
      };
    }
    const scale = CanvasRenderingContext2D.prototype.scale;
    CanvasRenderingContext2D.prototype.scale = function (...given) {
      Object.assign(this.canvas, { calls: 0, texts: [], rings: [], lines: [], dotted: [] });
      return scale.apply(this, given);
    };
    """

type Tab(page: IPage) =
    member _.Page = page

    /// The value of an expression, once what is due has been drawn.
    member _.Value<'T>(expression: string) =
        let settled =
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"

        page.EvaluateExpressionAsync<'T> $"{settled}.then(() => {expression})" |> wait

    /// What a person reads in an element; nothing if it is hidden.
    member this.Text(selector: string) =
        this.Value<string>
            $"(found => found?.checkVisibility() ? found.innerText : '')(document.querySelector('{selector}'))"

    member this.Labels(section: string) =
        this.Value<string[]> $"document.querySelector('#{section} canvas').texts.map(drawn => drawn.text)"

    member this.DrawingCalls(section: string) =
        this.Value<int> $"document.querySelector('#{section} canvas').calls"

    /// Lists of points of "Along the line", each as time@position. The axes must have the labels 0, 1, A and B.
    member this.Traced(lists: string) =
        let script =
            """(canvas => {
              const [zero, one, a, b] = ["0", "1", "A", "B"].map(label => canvas.texts.find(drawn => drawn.text === label));
              const show = ([x, y]) => `${Math.round((x - zero.x) / (one.x - zero.x))}@${Math.round((y - a.y) / (b.y - a.y) + 0.5)}`;
              return LISTS.map(points => points.map(show).join(" "));
            })(document.querySelector("#paths canvas"))"""

        this.Value<string[]>(script.Replace("LISTS", lists)) |> List.ofArray

    member private this.CountPixels(section: string, layer: int, test: string) =
        let canvas = $"document.querySelectorAll('#{section} canvas')[{layer}]"

        this.Value<int>
            $"(c => new Uint32Array(c.getContext('2d').getImageData(0, 0, c.width, c.height).data.buffer).filter({test}).length)({canvas})"

    /// How many pixels are painted in a section's chart (layer 0) or in the highlights over it (layer 1).
    member this.Painted(section: string, layer: int) =
        this.CountPixels(section, layer, "Boolean")

    /// How many pixels of a section's chart have exactly a colour, given as rrggbb.
    member this.Coloured(section: string, colour: string) =
        this.CountPixels(section, 0, $"pixel => pixel === 0xff{colour[4..5]}{colour[2..3]}{colour[0..1]}")

    /// The point on the screen above a label of the bottom axis and beside one of the left axis.
    member this.PointAt(section: string, time: string, machine: string) =
        let find = $"document.querySelector('#{section} canvas')"

        this.Value<bool> $"!{find}.scrollIntoView({{ block: 'center' }}) || true"
        |> ignore

        let coordinate axis edge label =
            this.Value<decimal>
                $"{find}.getBoundingClientRect().{edge} + {find}.texts.find(drawn => drawn.text === '{label}').{axis}"

        coordinate "x" "left" time, coordinate "y" "top" machine

    member _.MoveTo(x, y) = page.Mouse.MoveAsync(x, y) |> finish

    member _.Click(selector: string) = page.ClickAsync selector |> finish

    /// Saves a picture if GPS_SCREENSHOTS names a folder.
    member this.Screenshot(name: string) =
        for folder in Option.toList (setting "GPS_SCREENSHOTS") do
            this.Value<bool> "true" |> ignore

            page.ScreenshotAsync(Path.Combine(folder, $"{name}.png"), ScreenshotOptions(CaptureBeyondViewport = false))
            |> finish

let column (tab: Tab) section index =
    tab.Value<string[]>
        $"[...document.querySelectorAll('#{section} tbody tr')].map(row => row.cells[{index}].textContent)"
    |> List.ofArray

let contains (text: string) (part: string) =
    Expect.stringContains
        (String.Join(" ", text.Split([| '\n'; '\t' |], StringSplitOptions.RemoveEmptyEntries)))
        part
        ""

/// Opens the file that `write` makes. The test fails if the page has an error or asks for any other file.
let visit (browser: IBrowser) (name: string) (write: string -> unit) (check: Tab -> unit) =
    let folder = Directory.CreateTempSubdirectory "gps-page"

    try
        let address = Uri(Path.Combine(folder.FullName, name))
        write address.LocalPath
        use page = browser.NewPageAsync() |> wait
        let complaints = ConcurrentQueue<string>()
        page.PageError.Add(fun error -> complaints.Enqueue error.Message)

        page.Console.Add(fun entry ->
            if entry.Message.Type = ConsoleType.Error then
                complaints.Enqueue entry.Message.Text)

        page.Request.Add(fun sent ->
            if
                sent.Request.Url <> address.AbsoluteUri
                && not (sent.Request.Url.StartsWith "data:")
            then
                complaints.Enqueue $"it asks for {sent.Request.Url}")

        page.SetViewportAsync(ViewPortOptions(Width = 1280, Height = 1000)) |> finish
        page.EvaluateExpressionOnNewDocumentAsync recorder |> finish
        page.GoToAsync address.AbsoluteUri |> finish

        try
            check (Tab page)
        finally
            Expect.equal (List.ofSeq complaints) [] "the page has no errors and stands alone"
    finally
        folder.Delete true
