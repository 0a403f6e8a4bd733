from datetime import date

import pytest

from tests.files.said import column, said, stays
from tests.helpers import read


@pytest.mark.parametrize(
    "header",
    [
        "STA,STD",
        "Sched. Arr (LT),Sched. Dep (LT)",
        "scheduledArrivalTime,scheduledDepartureTime",
        "ARRIVALTIME,DEPARTURETIME",
        "Chocks on,Chocks off",
        "Time in,Time out",
        "On stand,Off stand",
        "Ankunftszeit,Abflugzeit",
        "Heure d'arrivée,Heure de départ",
        "Arrival slot,Departure slot",
    ],
)
def test_headers_are_understood_word_by_word(header):
    assert stays(read(f"{header}\n07:00,07:45")) == ["07:00-07:45"]


@pytest.mark.parametrize(
    "header",
    [
        "ETA,ETD,STA,STD",
        "ARR_TIME,DEP_TIME,CRS_ARR_TIME,CRS_DEP_TIME",
        "STA (UTC),STD (UTC),STA (local),STD (local)",
        "sta_utc,std_utc,sta,std",
        "ATA,ATD,Arrival,Departure",
        "Arrival delay,Departure delay,ETA,ETD",
    ],
)
def test_the_scheduled_local_time_is_meant(header):
    assert stays(read(f"{header}\n06:10,06:55,07:00,07:45")) == ["07:00-07:45"]


def test_a_movements_scheduled_time_comes_before_its_estimates_and_actuals():
    reading = read(
        "Flight,A/D,Scheduled,ETA,ETD,AIBT,AOBT\nQZ1,A,07:00,07:30,,07:41,\nQZ2,D,07:45,,08:20,,08:32"
    )
    assert stays(reading) == ["07:00-07:45"]
    assert (column(reading, "actual_arrival"), column(reading, "actual_departure")) == (
        [461],
        [512],
    )


def test_a_column_called_arrival_may_hold_the_flight():
    reading = read("Arrival,Arr time,Departure,Dep time\nQZ1,07:00,QZ2,07:45")
    assert (column(reading, "id"), stays(reading)) == (["QZ1/QZ2"], ["07:00-07:45"])


def test_a_heading_above_gives_the_leg():
    text = ",Arrival,,,,Departure\nType,Flight,Airport,Time,Pax,Flight,Airport,Time,Pax\n320,QZ1,BBB,07:00,90,QZ2,CCC,07:45,80"
    [turn] = read(text).accepted().turns
    assert (turn.id, turn.origin, turn.destination) == ("QZ1/QZ2", "BBB", "CCC")
    assert (turn.passengers_in, turn.passengers_out, turn.size) == (90, 80, "C")


def test_the_cells_tell_a_registration_from_a_type():
    [turn] = read("STA,STD,Aircraft,Kind\n07:00,07:45,G-ZZAA,B77W").accepted().turns
    assert (turn.registration, turn.aircraft) == ("G-ZZAA", "B77W")


@pytest.mark.parametrize("mapping", [{}, {"arrival": "#3", "departure": "#4"}])
def test_a_file_with_no_header_keeps_its_first_flight(mapping):
    reading = read({"list.csv": "QZ1,A320,07:00,07:45\nQY1,B738,10:10,11:00"}, columns=mapping)
    assert (column(reading, "id"), column(reading, "size")) == (["QZ1", "QY1"], ["C", "C"])


def test_no_header_and_no_colons_needs_only_a_mapping():
    files = {"list.csv": "QZ1,A320,0700,0745\nQY1,B738,1010,1100"}
    assert "no header" in str(read(files).problems[0])
    assert len(stays(read(files, columns={"arrival": "#3", "departure": "#4"}))) == 2


def test_a_cell_that_says_arrival_does_not_make_its_row_the_header():
    files = {"b.csv": "kod,yon,dakika\nQZ1,ARRIVAL,0700\nQZ2,DEPARTURE,0745"}
    assert stays(read(files, columns={"time": "dakika"})) == ["07:00-07:45"]


def test_an_unused_column_that_may_restrict_is_pointed_out():
    reading = read(
        {"flights.csv": "STA,STD\n7:00,8:00", "stands.csv": "Stand,Closed?,Colour\n1,Y,red"}
    )
    assert "Check this: stands.csv: 'Closed?' may hold a restriction" in said(reading)


@pytest.mark.parametrize(
    "header",
    [
        "Flug-Nr. An;Flug-Nr. Ab;Pax an;Pax ab;An;Ab",
        "Flugnummer Ank.;Flugnummer Abfl.;Aussteiger;Einsteiger;Ankunft;Abflug",
        "N° de vol à l'arrivée;N° du vol au départ;Pax débarqués;Pax embarqués;Arrivée;Départ",
        "Vol arr.;Vol dép.;Nb passagers arrivée;Nb passagers départ;Arrivée;Départ",
        "Nº vuelo lleg.;Nº vuelo sal.;Pasajeros de entrada;Pasajeros de salida;Llegada;Salida",
        "Volo in arrivo;Volo in partenza;Pax arr.;Pax part.;Arrivo;Partenza",
        "Vluchtnr. in;Vluchtnr. uit;Aankomende passagiers;Vertrekkende passagiers;Aankomst;Vertrek",
    ],
)
def test_the_two_legs_in_other_languages(header):
    (turn,) = read(f"{header}\nQZ1;QZ2;70;80;07:00;08:00").accepted().turns
    assert (turn.flight_in, turn.flight_out) == ("QZ1", "QZ2")
    assert (turn.passengers_in, turn.passengers_out) == (70, 80)
    assert (turn.arrival, turn.departure) == (420, 480)


@pytest.mark.parametrize("period", ["Gültig ab;Gültig bis", "Datum ab;Datum bis"])
def test_the_german_ab_also_starts_a_period(period):
    text = f"Flug an;Flug ab;An;Ab;{period}\nQZ1;QZ2;07:00;08:00;01.03.2026;31.03.2026"
    assert read(text, days=(date(2026, 3, 14),)).accepted().day == date(2026, 3, 14)
