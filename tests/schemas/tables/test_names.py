"""The names of sheets and columns, the account of what was read as what, and mappings."""

import io
import json
import tomllib
import zipfile
from importlib.resources import files

import pytest

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.tables.layout import LAYOUTS, LEGS, ORDERING_CUSTOMERS, PAIR_LAYOUTS
from schemas.tables.mapping import read_mapping
from schemas.tables.naming.headings import Headings
from schemas.tables.naming.tables import table_named
from schemas.tables.reading.importing import read_tables
from schemas.tables.report import AccountSchema
from schemas.tables.writing.template import template_workbook
from tests.support.tables import (
    LEAST,
    LISTED,
    as_files,
    as_workbook,
    codes_of,
    fault_of,
    from_sheets,
    from_tables,
    network_of,
    orders_of,
    warning_of,
)

WHOLE = LISTED | {"products": "id\nbox", "scenarios": "id\nusual"}
# For depots, customers and fleet: the table's name, and then its header.
LANGUAGES = """
Warehouses:DC ID;Latitude;Longitude;Opening Cost|Stores:StoreID;lat;lng;Demand (units)|Vehicle Types:VehicleID;Capacity;Number of vehicles
Lager:Lager-Nr.;Breitengrad;Längengrad;Fixkosten|Kundenliste:Kundennummer;Breite;Laenge;Menge|Fuhrpark:Fahrzeugtyp;Kapazität;Anzahl
Entrepôts:Code;Latitude;Longitude;Coût fixe (€)|Clients:Code client;Latitude;Longitude;Quantité|Véhicules:Type;Capacité;Nombre
Almacenes:Código;Latitud;Longitud;Costo fijo|Clientes:id_cliente;Latitud;Longitud;Demanda|Vehículos:Tipo;Capacidad;Cantidad
Magazzini:Codice;Latitudine;Longitudine;Costi fissi|Clienti:Cliente;Latitudine;Longitudine;Quantità|Mezzi:Targa;Capacità;Numero mezzi
Magazijnen:Naam;Breedtegraad;Lengtegraad;Vaste kosten|Klanten:Klantnummer;lat;lon;Vraag|Wagenpark:Kenteken;Capaciteit;Aantal
Magazyny:Kod;Szerokość;Długość;Koszt stały (zł)|Klienci:Nr klienta;Szerokość;Długość;Ilość|Pojazdy:Typ;Pojemność;Liczba
Armazéns:Nome;Latitude;Longitude;Custo fixo|Lojas:Loja;Latitude;Longitude;Quantidade|Frota:Veículo;Capacidade;Qtd
Depåer:Namn;Breddgrad;Längdgrad;Fast kostnad|Kunder:Kundnr;Latitud;Longitud;Efterfrågan|Fordon:Regnr;Kapacitet;Antal
Lagre:Navn;Breddegrad;Længdegrad;Faste omkostninger|Butikker:Butik;lat;lon;Mængde|Køretøjer:Type;Kapasitet;Antall
Varastot:Nimi;Leveysaste;Pituusaste;Vuokra|Asiakkaat:Asiakasnumero;lat;lon;Määrä|Kalusto:Tyyppi;Kapasiteetti;Lukumäärä
"""  # noqa: E501


@pytest.mark.parametrize("language", LANGUAGES.split("\n")[1:-1], ids=lambda text: text[:6])
def test_tables_in_a_planners_own_words(language):
    rows = "Hub;50;7;900", "A;50,1;7;5", "van;10;2"
    named = (table.split(":") for table in language.split("|"))
    imported = from_tables({n: f"{h}\n{row}" for (n, h), row in zip(named, rows, strict=True)})
    assert network_of(imported) == {
        "products": [{"id": "goods"}],
        "depots": [{"id": "Hub", "location": {"lat": 50, "lon": 7}, "fixed_cost": 900}],
        "customers": [{"id": "A", "location": {"lat": 50.1, "lon": 7}}],
        "fleet": [{"id": "van", "capacity": 10, "count": 2}],
        "scenarios": [{"id": "usual", "demand": {"A": {"goods": 5}}}],
    }
    assert imported.warnings == []


@pytest.mark.parametrize("path", list((files("schemas.tables.naming") / "languages").iterdir()))
def test_no_name_of_the_vocabulary_is_shadowed_by_another(path):
    language = tomllib.loads(path.read_text("utf-8"))
    layouts = LAYOUTS | {"customers": ORDERING_CUSTOMERS, LEGS: PAIR_LAYOUTS["distances"]}
    wrong = [
        name
        for table, names in language["tables"].items()
        for name in names.split(",")
        if table_named(name) != table
    ]
    for table, layout in layouts.items():
        for column, names in language["columns"].get(table, {}).items():
            meanings = {name: Headings(layout).meaning(name.strip()) for name in names.split(",")}
            wrong += [n for n, m in meanings.items() if (m.name if m else "unclear") != column]
    assert wrong == []


@pytest.mark.parametrize(
    ("table", "heading", "meant"),
    [
        ("customers", "Units", "quantity"),
        ("customers", "ventana_inicio", "window_start"),
        ("customers", "Depot", None),
        ("customers", "y, x", None),
        ("depots", "Fixed costs p.a.", "fixed_cost"),
        ("depots", "Operating cost per pallet", "handling_cost"),
        ("depots", "Cost", None),
        ("fleet", "No. of trucks", "count"),
        ("fleet", "Truck no.", "id"),
        ("fleet", "Number", None),
        ("fleet", "max km per year", None),
        ("products", "unit_weight_kg", "weight"),
    ],
)
def test_a_heading_is_read_only_where_it_is_clear(table, heading, meant):
    layout = ORDERING_CUSTOMERS if table == "customers" else LAYOUTS[table]
    meaning = Headings(layout).meaning(heading)
    assert (meaning.name if meaning else None) == meant


@pytest.mark.parametrize(
    ("heading", "looks_like"),
    [
        ("Toll per trip", "cost"),
        ("Mautkosten", "cost"),
        ("Diesel (€)", "cost"),
        ("min capacity", "limit"),
        ("Kerb kg", "limit"),
        ("Break after", "time"),
        ("Umkreis km", "distance"),
        ("Q", None),
    ],
)
def test_a_column_that_may_matter_gets_a_warning_of_its_own(heading, looks_like):
    imported = from_tables(LEAST | {"fleet": f"id,capacity,{heading},Colour\nvan,10,7,red"})
    loud, quiet = imported.warnings
    assert (loud.path, loud.code, quiet.code) == ("/fleet/1/C", "unused_column", "passed_over")
    assert heading in loud.message
    assert "Colour" in quiet.message
    assert imported.account["columns"][-2] == {
        "source": "fleet.csv",
        "table": "fleet",
        "column": "C",
        "heading": heading,
        "read_as": None,
        "note": None,
        "doubtful": True,
        "looks_like": looks_like,
        "samples": ["7"],
    }


def test_every_sheet_and_column_is_accounted_for():
    extra = {"Cost Matrix": "from,A\nHub,3", "Notes": "Ask Ann", "distances old": "x,A\nHub,3"}
    imported = from_sheets(LEAST | extra | {"depots": "id,x,y\nHub,0,0,17"})
    assert AccountSchema().validate(imported.account) == {}
    assert [(s["name"], s["table"], s["doubtful"]) for s in imported.account["sources"][2:]] == [
        ("fleet", "fleet", False),
        ("Cost Matrix", None, True),
        ("Notes", None, False),
        ("distances old", None, True),
    ]
    assert codes_of(imported) == ["unused_table", "unused_table", "passed_over"]
    assert '"column D" in depots; all of "Notes"' in warning_of(imported, "passed_over")


def test_the_template_leaves_nothing_to_tell():
    assert read_tables([("", template_workbook())], Limits()).account["warnings"] == []


def test_other_files_of_a_zip_are_named():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in [*as_files(LEAST), ("distances.xls", b"?"), ("map.png", b"?")]:
            archive.writestr(name, data)
    imported = read_tables([("", packed.getvalue())], Limits())
    assert "distances.xls" in warning_of(imported, "unused_table")
    assert "map.png" in warning_of(imported, "passed_over")


def test_tables_are_told_by_their_headings_or_their_workbooks_name():
    sheets = {
        "Sheet1": "Warehouse,x,y\nHub,0,0",
        "Sheet2": "Customer ID,x,y,demand\nA,3,4,5\nB,-3,4,5",
        "Sheet3": "Truck,capacity,count\nvan,10,2",
    }
    workbooks = [(f"{name}.xlsx", as_workbook({"Sheet1": text})) for name, text in LEAST.items()]
    meant = from_tables(LEAST).document
    assert from_sheets(sheets).document == read_tables(workbooks, Limits()).document == meant


def test_one_list_may_hold_depots_and_customers():
    sites = "id,type,x,y,demand\nA,Store,3,4,5\nHub,Depot,0,0,\nB,Customer,-3,4,5\nP,Port,9,9,"
    imported = from_tables({"locations": sites, "fleet": LEAST["fleet"]})
    assert imported.document == from_tables(LEAST).document
    assert "locations.csv: others" in warning_of(imported, "unused_table")


def test_a_column_that_was_added_outranks_a_blank_one_of_the_template():
    imported = from_tables(LEAST | {"depots": "id,x,y,fixed_cost,Rent\nHub,0,0,,70"})
    assert (network_of(imported)["depots"][0]["fixed_cost"], imported.warnings) == (70, [])


def test_of_two_guesses_one_is_read_and_the_other_is_named():
    imported = from_tables(LEAST | {"depots": "id,x,y,rent,open cost\nHub,0,0,70,900"})
    assert network_of(imported)["depots"][0]["fixed_cost"] == 900
    assert 'read from the column "open cost"' in warning_of(imported, "unused_column")


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"depots": "id,x,y,rent\nHub,0,0,n/a\nFar,9,9,5"}, "unused_column"),
        ({"depots": "id,x,y,existing\nHub,0,0,yes"}, "unused_column"),
        ({"demand": "customer,quantity,date\nA,5,soon\nB,5,later"}, "unused_column"),
        ({"fleet": "id,capacity,base\nvan,10,Leeds"}, "unused_column"),
        ({"demand": "customer,quantity,week\nA,5,7\nB,5,7"}, "unused_column"),
        ({"Distance Matrix": ",Hub,A\nHub,0,1\nA,1,0"}, "unused_table"),
        ({"Orders": "customer,quantity\nA,9"}, "unused_table"),
        ({"Factories": "id\nP"}, "unused_table"),
        ({"Parameters": "Ask Ann"}, "unused_table"),
    ],
)
def test_no_guess_refuses_tables_that_need_none(changes, code):
    imported = from_sheets(WHOLE | changes)
    assert orders_of(imported) == {"usual": {"A": 5, "B": 5}}
    assert codes_of(imported) == [code]


def test_a_bad_cell_in_a_likely_column_is_otherwise_a_fault():
    imported = from_tables(LEAST | {"depots": "id,x,y,rent\nHub,0,0,n/a\nFar,9,9,5"})
    assert fault_of(imported).path == "/depots/2/D"


MAPPING = {
    "tables": {"export_2026-03.csv": "demand", "tariffs.csv": None},
    "columns": {
        "demand": {"KUNNR": "customer", "LFIMG": "quantity"},
        "depots": {"Zahl7": "fixed_cost (k€)", "fixed_cost": None},
        "fleet": {"Gone": "count"},
    },
    "settings": {"max open depots": "1"},
}
EXPORT = LISTED | {
    "demand": None,
    "export_2026-04": "KUNNR,LFIMG\nA,5\nB,7",
    "depots": "id,x,y,fixed_cost,Zahl7\nHub,0,0,1,0.9",
    "tariffs": "cost\n1",
}


def test_a_failed_import_still_offers_columns_and_choices():
    imported = from_tables(EXPORT)
    assert fault_of(imported).code == "missing_table"
    assert "export_2026-04.csv" in fault_of(imported).message
    assert ["A", "B"] in [column["samples"] for column in imported.account["columns"]]
    assert "fixed_cost" in [choice["value"] for choice in imported.account["choices"]["depots"]]


def test_a_mapping_lets_next_months_export_through():
    imported = from_tables(EXPORT, vars(read_mapping(json.dumps(MAPPING).encode())))
    network = network_of(imported)
    assert orders_of(imported) == {"usual": {"A": 5, "B": 7}}
    assert (network["depots"][0]["fixed_cost"], network["max_open_depots"]) == (900, 1)
    assert [each.path for each in imported.warnings] == ["/mapping/columns/fleet/Gone"]


def test_every_choice_that_is_offered_can_be_mapped():
    account = from_tables(WHOLE).account
    for table in ("depots", "customers", "fleet", "demand"):
        layout = Headings(LAYOUTS[table], ["box"])
        values = [choice["value"] for choice in account["choices"][table]]
        assert [layout.mapped("?", value).name for value in values] == values


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("{", "/mapping"),
        ('{"table": {}}', "/mapping/table"),
        ('{"tables": {"a": "depos"}}', "/mapping/tables/a"),
        ('{"columns": {"trucks": {}}}', "/mapping/columns/trucks"),
        ('{"settings": {"speed": []}}', "/mapping/settings/speed"),
    ],
)
def test_a_malformed_mapping_is_refused(text, path):
    with pytest.raises(InvalidRequestError) as raised:
        read_mapping(text.encode())
    assert [fault.path for fault in raised.value.faults] == [path]


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ({"columns": {"fleet": {"count": "cont"}}}, 'Did you mean "count"?'),
        ({"settings": {"sped": 50}}, 'Did you mean "speed"?'),
        ({"settings": {"speed": "fast"}}, "Expected a number"),
    ],
)
def test_a_mapping_that_cannot_be_followed_is_a_fault(mapping, words):
    assert words in fault_of(from_tables(LEAST, mapping)).message
