"""Writes the workbooks that WorkbookTests reads. Run it in this folder; it needs openpyxl."""

from datetime import date, datetime, time, timedelta

from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

# Every sheet of a series holds these values.
VALUES = [1.234, -2, None, 4.25]
DAYS = [date(2020, 1, 30) + timedelta(days=n) for n in range(4)]
CLOCKS = [time(0), time(6), time(12), time(18)]


def add(book, name, rows, top=1, left=1):
    sheet = book.create_sheet(name)
    for row, cells in enumerate(rows, top):
        for column, value in enumerate(cells, left):
            sheet.cell(row, column, value)
    return sheet


def new_book(**options):
    book = Workbook(**options)
    book.remove(book.active)
    return book


def add_clocks(book):
    rows = [(DAYS[0], clock, value) for clock, value in zip(CLOCKS, VALUES)]
    add(book, "Clock", [("date", "time", "sst"), *rows])


def add_text_dates(book, name, texts):
    sheet = add(book, name, [("date", "sst"), *zip(texts, VALUES)])
    for cell in sheet["A"]:
        cell.number_format = "dd/mm/yyyy"


book = new_book()
add(book, "About", [("Pier 4",), ("Latitude", 59.9), ("Longitude", 10.7), ("Made", date(2021, 3, 4))])
add(book, "Empty", [])
add(book, "Hidden", [("t", "v"), (0, 7), (1, 8)]).sheet_state = "hidden"
daily = [("Readings at the \"old\" pier",), (), ("Date", "Sea\ntemperature"), ("UTC", "°C"), *zip(DAYS, VALUES)]
add(book, "Daily", [*daily, (), ("Total", 3.484), ("Source: harbour office",)], top=3, left=2)
add(book, "Mixed", [("date", "sst"), (DAYS[0], 1.234), ("31.01.2020", -2), (DAYS[2], "#DIV/0!"), (DAYS[3], "4,25")])
add(book, "Fill", [("year", "month", "day", "sst"), *((d.year, d.month, d.day, v or -999) for d, v in zip(DAYS, VALUES))])
add(book, "Months", [("Year", *"Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()), (2020, *VALUES)])
add(book, "Lone", [("sst",), *zip(VALUES)])
add(book, "Pasted", [("date,sst",), *((f"{day},{value or ''}",) for day, value in zip(DAYS, VALUES))])
drifting = [datetime(2020, 1, 30) + n * timedelta(hours=6, milliseconds=-1) for n in range(4)]
add(book, "Drifting", [("time", "sst"), *zip(drifting, VALUES)])
add(book, "Faulty", [("t", "v"), (0, 1), (), (1, "1.2.3"), (2, 3)])
add_clocks(book)
add_text_dates(book, "Text", ["30/01/2020", "31/01/2020", "01/02/2020", "02/02/2020"])
fixes = [(300234060000010, datetime(2020, 1, 30, 6 * n), 60.125 + n, -20.5) for n in range(2)]
add(book, "Tracks", [("id", "time", "lat", "lon"), *fixes, ("b", datetime(2020, 1, 31), 61, -21)])
book.save("sheets.xlsx")

book = new_book()
book.epoch = CALENDAR_MAC_1904
add_clocks(book)
book.save("from-1904.xlsx")

book = new_book(iso_dates=True)
add_clocks(book)
book.save("iso-dates.xlsx")
