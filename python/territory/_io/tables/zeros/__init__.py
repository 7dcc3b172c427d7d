"""Leading zeros that a sheet shows: Excel's postcode format stores 1067 and shows 01067.

The fast reader gives values only, so each workbook format has a small reader of its formats here.
"""
