using System.Globalization;

namespace Gps.IO;

/// <summary>What a heading or a label suggests.</summary>
internal enum Meaning
{
    None,

    /// <summary>Work that a machine does, such as Weld.</summary>
    Process,

    Job,
    Machine,
    Step,
    Time,
    Index,
    Note,

    // From here on, numbers that are no processing times.
    Due,
    Release,
    Priority,
    Family,
    Direction,
    Lag,
    Earliest,
    After,
    OnlyOn,
    Quantity,
    Setup,
    Total,
    Statistic,
    Date,
    Figure,
}

/// <summary>
/// Words that people head columns with. They are only hints beside a table's structure, which decides where a word is
/// not listed. Entries are in lower case without accents; one that starts with * also matches inside a longer word.
/// </summary>
internal static class Vocabulary
{
    // A heading means this if any of its words is listed. The first match counts.
    private static readonly (Meaning Meaning, Words Words)[] Anywhere =
    [
        (
            Meaning.Due,
            new(
                """
                due *duedate *deadline *shipby *shipdate *needby *neededby *requiredby *deliverby *deliverydate
                promised *fallig *liefertermin *lieferdatum *endtermin termin frist echeance datelimite vencimiento
                fechadeentrega fechaentrega fechalimite prazo datadeentrega scadenza leverdatum срок *納期 *交期 *交货期
                *납기
                """)),
        (
            Meaning.Total,
            new(
                """
                total totals totale totaal totalt totaux subtotal totaltime sum suma summa summe somme soma somma
                *gesamt zwischensumme razem lacznie celkem toplam jumlah osszesen yhteensa итого всего сумма *合計 *合计
                *总计 *합계
                """)),
        (
            Meaning.Setup,
            new(
                """
                *setup *changeover *rustzeit rusten *umrust reglage *przezbroj переналадка *段取
                """)),
        (
            Meaning.Quantity,
            new(
                """
                qty *quantit *quantidad qtd qtde qte *menge *anzahl *stuckzahl cantidad aantal ilosc antal mnozstvi pocet mennyiseg kolicina cantitate antall adet miktar количество *数量
                *수량
                """)),
        (Meaning.Release, new("release released arrival arrives ankunft freigabe llegada")),
        (Meaning.Direction, new("direction richtung fahrtrichtung")),
        (Meaning.Lag, new("lag lags timelag lagtime minlag dwell")),
        (Meaning.Earliest, new("earliest earlieststart notbefore")),
        (
            Meaning.Date,
            new(
                """
                date *datum fecha week weekday start completion tardiness lateness slack дата *日付 *日期
                """)),
        (
            Meaning.Figure,
            new(
                """
                cost costs price profit revenue margin penalty *kosten *preis prix cout precio costo preco cena цена
                """)),
        (
            Meaning.Process,
            new(
                """
                cut cutting saw sawing drill drilling mill milling lathe turning grind grinding weld welding paint
                painting pack packing packaging assembly assemble polish polishing press pressing bend bending sand
                sanding wash washing dry drying oven bake baking cure curing mix mixing sew sewing print printing
                coat coating inspect inspection test testing finish finishing cast casting cool cooling fill filling
                punch laser cnc dye dyeing bind binding furnace kiln deburr machining
                """)),
    ];

    // A heading means this if nothing else is left of it but words such as "no.", "name" and "time".
    private static readonly (Meaning Meaning, Words Words)[] Alone =
    [
        (
            Meaning.Job,
            new(
                """
                job jobs order orders workorder workorders salesorder productionorder wo po task tasks part parts item items
                product products sku article auftrag auftrage auftrags auftragsnummer auftragsnr artikel teil
                produkt commande tache produit pedido orden ordem trabajo tarea tarefa producto produto ordine
                commessa lavoro zlecenie zadanie zakazka pekerjaan train trains zug
                заказ работа деталь 工件 作业 订单 ジョブ 작업
                """)),
        (
            Meaning.Machine,
            new(
                """
                machine machines station stations workstation workcenter workcentre resource equipment processor
                maschine maschinen arbeitsplatz anlage poste maquina maquinas estacion macchina maszyna stanowisko
                stroj makine mesin станок машина 机器 设备 機械 설비
                """)),
        (
            Meaning.Step,
            new(
                """
                step steps stage operation operations op seq sequence process routing schritt arbeitsgang vorgang
                etape paso etapa operacion operacao fase operacja операция 工序 工程 공정
                """)),
        (
            Meaning.Time,
            new(
                """
                time times duration processing proc run runtime cycle minutes mins min seconds hours hrs zeit dauer
                minuten bearbeitungszeit temps duree tiempo duracion tempo duracao durata czas tijd waktu время 时间
                加工时间 時間
                """)),
        (Meaning.Index, new("index idx unnamed row rank pos position sr sl sno lp lfd 序号")),
        (
            Meaning.Note,
            new(
                """
                note notes comment comments remark remarks description memo info customer client
                """)),
        (Meaning.Due, new("dd")),
        (Meaning.Release, new("ready available")),
        (Meaning.Direction, new("reverse reversed isreverse backward backwards dir")),
        (Meaning.Earliest, new("departure departs abfahrt")),
        (Meaning.After, new("after predecessor predecessors follows dependson waitsfor vorganger")),
        (Meaning.OnlyOn, new("onlyon eligible allowedmachines")),
        (
            Meaning.Priority,
            new(
                """
                priority prio weight importance urgency prioritat priorite prioridad priorytet gewicht poids peso
                waga
                """)),
        (
            Meaning.Family,
            new(
                """
                family productfamily partfamily jobfamily familie produktfamilie famille familia famiglia rodzina
                """)),
        (
            Meaning.Quantity,
            new(
                """
                pieces piece pcs units count amount demand volume batch batchsize lot lotsize size ordersize ordered
                copies stuck stk losgroße piezas unidades pezzi sztuk szt stuks шт
                """)),
        (
            Meaning.Statistic,
            new(
                """
                average avg mean median max maximum minimum makespan mittelwert durchschnitt moyenne promedio media
                srednia
                """)),
        (Meaning.Date, new("day month year end delivery entrega livraison consegna lieferung")),
        (
            Meaning.Figure,
            new(
                """
                length width height thickness diameter value type group category class colour color
                """)),
    ];

    private static readonly Words Numbering = new("id no nr num number nummer numero name code ref n номер");
    private static readonly Words Filler = new("of the in per de du");
    private static readonly Words OtherUnits = new(
        "kg g t lb lbs oz mm cm km ft l ml pcs pc pieces units stk eur usd gbp € $ £ %");

    // What a plan would have to obey, or would be wrong without.
    private static readonly Words OfRules = new(
        "wait waits waiting gap delay queue pause break breaks status hold capacity capacities shift shifts day days weekday weekdays buffer blocked downtime speed efficiency");

    // What is said of a job that needs no planning, and what may stand beside it in a heading.
    private static readonly Words OfEndedJobs = new(
        "done finished complete completed closed cancelled canceled shipped delivered dispatched scrapped deleted inactive erledigt fertig abgeschlossen storniert");

    private static readonly Words BesideState = new("is in on at date flag y n yes no qty quantity percent");

    private static readonly Words OfLinks = new("*predecessor *prerequisite *successor precedence precedences depends dependency dependencies");

    private static readonly Words OfProducts = new("product products part parts item items sku article material artikel teil produkt produit producto produto");

    /// <summary>Whether a heading has this word, which is in lower case.</summary>
    public static bool Says(string heading, string word) => WordsOf(heading).Contains(word);

    /// <summary>Whether a heading has a word of this meaning among others, as "machine tool no" has.</summary>
    public static bool Mentions(string heading, Meaning meaning) =>
        WordsOf(heading) is var words
        && words.Concat(words.Zip(words.Skip(1), string.Concat)).Any(word => meaning == Meaning.Index ? Numbering.Has(word) : Find(word) == meaning);

    public static bool SoundsLikeRule(string heading) => WordsOf(heading) is var words && (words is ["state"] || words.Exists(OfRules.Has));

    /// <summary>Whether a heading asks if a job is still to be planned, as "Done", "Shipped on" and "Is active" do.</summary>
    public static bool SoundsLikeState(string heading) =>
        WordsOf(heading).FindAll(word => !BesideState.Has(word)) is [.., var last] words
        && (OfEndedJobs.Has(last) || words is ["open" or "active" or "started" or "progress" or "skip" or "exclude"]);

    /// <summary>Whether a cell says only that its job needs no planning.</summary>
    public static bool SaysEnded(string text) => WordsOf(text) is [var only] && OfEndedJobs.Has(only);

    public static bool SoundsLikeLink(string heading) => WordsOf(heading).Exists(OfLinks.Has);

    /// <summary>Whether dates under a heading may be those before which a job cannot start.</summary>
    public static bool SoundsLikeRelease(string heading) => WordsOf(heading).Exists(word => word is "material" or "available" or "ready" or "start");

    /// <summary>Whether a heading is the least time from its row's operation to the next, as "MinDelayAfter" is.</summary>
    public static bool IsLagAfter(string heading) =>
        WordsOf(heading) is var words && words.Contains("after") && words.Exists(word => word is "lag" or "delay" or "wait" or "waiting" or "rest")
        && !words.Exists(word => word.StartsWith("max", StringComparison.Ordinal));

    public static bool IsProduct(string heading) => WordsOf(heading).FindAll(word => !Numbering.Has(word)) is [var only] && OfProducts.Has(only);

    public static bool IsRoutingName(string name) =>
        WordsOf(name).Exists(word => word is "routing" or "routings" or "route" or "routes" or "operations" or "arbeitsplan");

    /// <summary>The unit of time that is a word of a heading, as in "run_hours". Some words may be an ordinal, a date or a minimum.</summary>
    public static string? UnitIn(string heading) => WordsOf(heading)
        .Select((word, index) => word is "second" or "day" or "d" || (index == 0 && (word.Length == 1 || (word == "min" && heading.Length > word.Length))) ? null : Field.TimeUnit(word))
        .LastOrDefault(unit => unit is not null);

    public static Meaning MeaningOf(string heading)
    {
        var words = WordsOf(heading);
        if (words is [] or [[<= 'z']] or ["σ" or "unnamed"])
        {
            return heading.Trim() is "#" or "№" or "N°" or "Nº" || words is ["unnamed"] ? Meaning.Index
                : heading.Trim() is "∑" or "Σ" ? Meaning.Total
                : Meaning.None;
        }

        var whole = string.Concat(words);
        foreach (var (meaning, listed) in Anywhere)
        {
            if (listed.Has(whole) || words.Exists(listed.Has))
            {
                return meaning;
            }
        }

        return heading.AsSpan().ContainsAnyInRange('0', '9') ? Meaning.None : MeaningAlone(words);
    }

    /// <summary>Whether a heading stands for numbers that are no processing times.</summary>
    public static bool IsOtherData(string heading) => MeaningOf(heading) >= Meaning.Due || HasOtherUnit(heading);

    /// <summary>Whether a text is a unit of mass, length, count or money.</summary>
    public static bool IsOtherUnit(string text) =>
        OtherUnits.Has(PlainText.Bare(text).Trim('(', ')', '[', ']', '.', ' '));

    /// <summary>Whether a heading ends in such a unit, as "Weight (kg)" and "length_mm" do.</summary>
    public static bool HasOtherUnit(string heading)
    {
        var plain = PlainText.Of(heading);
        return plain.AsSpan().LastIndexOfAny('(', '[') is >= 0 and var bracket
            ? IsOtherUnit(plain[bracket..])
            : !plain.AsSpan().ContainsAnyInRange('0', '9')
                && WordsOf(plain) is [_, .., "kg" or "lbs" or "mm" or "cm" or "eur" or "usd"];
    }

    // The runs of letters outside brackets, parted also where a capital follows a small letter, as in DueDate.
    private static List<string> WordsOf(string heading)
    {
        var (text, words, start, depth) = (PlainText.Of(heading), new List<string>(), 0, 0);
        for (var index = 0; index <= text.Length; index++)
        {
            var letter = index < text.Length ? text[index] : ' ';
            depth +=
                letter is '(' or '[' ? 1
                : letter is ')' or ']' && depth > 0 ? -1
                : 0;
            var isInWord =
                depth == 0
                && (char.IsLetter(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark);
            if (index > start && (!isInWord || (char.IsUpper(letter) && char.IsLower(text[index - 1]))))
            {
                words.Add(PlainText.Bare(text[start..index]));
                start = index;
            }

            start = isInWord ? start : index + 1;
        }

        return words;
    }

    private static Meaning MeaningAlone(List<string> words)
    {
        var rest = words.FindAll(word => !Numbering.Has(word) && !Filler.Has(word));
        if (rest.Count == 0)
        {
            return words.Exists(Numbering.Has) ? Meaning.Index : Meaning.None;
        }

        // Of several listed words, the last says what the heading is, as in "operation time" and "job priority".
        var meanings = rest.ConvertAll(Find);
        return Find(string.Concat(rest)) is not Meaning.None and var whole ? whole
            : Find(string.Concat(words)) is not Meaning.None and var all ? all
            : meanings.Contains(Meaning.None) ? Meaning.None
            : meanings.Max() >= Meaning.Due ? meanings.Max()
            : meanings[^1];
    }

    private static Meaning Find(string word) => Array.Find(Alone, entry => entry.Words.Has(word)).Meaning;

    private sealed class Words
    {
        private readonly HashSet<string> whole = [];
        private readonly List<string> parts = [];

        public Words(string list)
        {
            foreach (var word in PlainText.Bare(list).Split(' ', '\n'))
            {
                (word.StartsWith('*') ? parts : (ICollection<string>)whole).Add(word.TrimStart('*'));
            }
        }

        public bool Has(string word) => whole.Contains(word) || parts.Exists(word.Contains);
    }
}
