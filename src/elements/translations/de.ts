// German, model-translated.
const texts: Readonly<Record<string, string>> = {
  '"{action}" does not apply to {count} of the chosen records, so nothing was done.':
    '„{action}“ ist auf {count} der ausgewählten Datensätze nicht anwendbar, daher wurde nichts getan.',
  '"{action}" does not apply to this record.': '„{action}“ ist auf diesen Datensatz nicht anwendbar.',
  '"{action}" may have been run already, and other records are chosen now. Check them, and run it again if you mean these.':
    '„{action}“ wurde vielleicht schon ausgeführt, und jetzt sind andere Datensätze gewählt. Prüfen Sie diese, und führen Sie die Aktion erneut aus, wenn sie gemeint sind.',
  '"{encoding}" is not one of the encodings that can be read, such as windows-1252.':
    '„{encoding}“ ist keine der lesbaren Kodierungen, wie etwa windows-1252.',
  '"{locale}" is not a locale, such as de-DE.': '„{locale}“ ist kein Gebietsschema wie etwa de-DE.',
  '"{source}" cannot be read: {reason}': '„{source}“ kann nicht gelesen werden: {reason}',
  '"{text}" could be {first} or {second}. Choose the decimal sign (option decimal or locale).':
    '„{text}“ kann {first} oder {second} sein. Wählen Sie das Dezimalzeichen (Option decimal oder locale).',
  '"{text}" could be {first} or {second}. Choose the order of day and month (option dateOrder or locale).':
    '„{text}“ kann {first} oder {second} sein. Wählen Sie die Reihenfolge von Tag und Monat (Option dateOrder oder locale).',
  '"{text}" has a time of day, but the field holds only a date.':
    '„{text}“ hat eine Uhrzeit, das Feld enthält aber nur ein Datum.',
  '"{text}" has a time zone, but the field holds none.': '„{text}“ hat eine Zeitzone, das Feld aber nicht.',
  '"{text}" has a year of two digits. Write all four, or choose the century (option firstYear).':
    '„{text}“ hat eine zweistellige Jahreszahl. Schreiben Sie alle vier Ziffern, oder wählen Sie das Jahrhundert (Option firstYear).',
  '"{text}" has another decimal sign than "{other}" in row {row}. Correct one, or choose the decimal sign (option decimal).':
    '„{text}“ hat ein anderes Dezimalzeichen als „{other}“ in Zeile {row}. Korrigieren Sie einen der Werte, oder wählen Sie das Dezimalzeichen (Option decimal).',
  '"{text}" has day and month in another order than "{other}" in row {row}. Correct one, or choose the order (option dateOrder).':
    'In „{text}“ stehen Tag und Monat in anderer Reihenfolge als in „{other}“ in Zeile {row}. Korrigieren Sie einen der Werte, oder wählen Sie die Reihenfolge (Option dateOrder).',
  '"{text}" is in another currency than the amounts above it.':
    '„{text}“ hat eine andere Währung als die Beträge darüber.',
  '"{text}" is more than one of the choices for {field}.':
    '„{text}“ passt zu mehreren Auswahlwerten von {field}.',
  '"{text}" is more than one of the choices for {field}. Give its key instead.':
    '„{text}“ passt auf mehrere Einträge für {field}. Geben Sie stattdessen den Schlüssel an.',
  '"{text}" is neither true nor false.': '„{text}“ ist weder wahr noch falsch.',
  '"{text}" is not a date, such as 2031-12-24.': '„{text}“ ist kein Datum wie etwa 2031-12-24.',
  '"{text}" is not a number.': '„{text}“ ist keine Zahl.',
  '"{text}" is not a time, such as 18:30:00.': '„{text}“ ist keine Uhrzeit wie etwa 18:30:00.',
  '"{text}" is not a whole number.': '„{text}“ ist keine ganze Zahl.',
  '"{text}" is not one of: {choices}.': '„{text}“ ist keiner dieser Werte: {choices}.',
  '"{text}" is the key of one choice for {field}, and the label of another. Say which is meant, with the option "lookups".':
    '„{text}“ ist der Schlüssel einer Auswahl für {field} und die Bezeichnung einer anderen. Geben Sie mit der Option „lookups“ an, was gemeint ist.',
  '"Other" combines {count} more groups.': '„Sonstige“ fasst {count} weitere Gruppen zusammen.',
  '"Other" combines {count} more series.': '„Sonstige“ fasst {count} weitere Reihen zusammen.',
  '"series-by" takes one field, not: {text}': '"series-by" nimmt ein einziges Feld, nicht: {text}',
  '(empty)': '(leer)',
  '{action}: done. Records: {count}.': '{action}: erledigt. Datensätze: {count}.',
  '{attribute} must be a whole number from 1 to {most}.':
    '{attribute} muss eine ganze Zahl von 1 bis {most} sein.',
  '{attribute}, at character {position}: {reason}': '{attribute}, bei Zeichen {position}: {reason}',
  '{attribute}: "{name}" is computed, and cannot be filled in.':
    '{attribute}: „{name}“ wird berechnet und kann nicht ausgefüllt werden.',
  '{attribute}: "{source}" has no field "{name}".': '{attribute}: „{source}“ hat kein Feld „{name}“.',
  '{attribute}: "{source}" has no field "{name}". Did you mean "{near}"?':
    '{attribute}: „{source}“ hat kein Feld „{name}“. Meinten Sie „{near}“?',
  '{attribute}: {reason}': '{attribute}: {reason}',
  '{attribute}="{text}" is not a list of detailField=masterField pairs.':
    '{attribute}="{text}" ist keine Liste von Paaren detailField=masterField.',
  '{attribute}="{text}" is not a list of field=field pairs.':
    '{attribute}="{text}" ist keine Liste von Paaren der Form Feld=Feld.',
  '{column} contains "{text}"': '{column} enthält „{text}“',
  '{column} is {value}': '{column} ist {value}',
  '{column} is from {from} to {to}': '{column} von {from} bis {to}',
  '{column} is hidden.': '{column} ist ausgeblendet.',
  '{column} is none of {count} values': '{column} ist keiner von {count} Werten',
  '{column} is not NULL': '{column} ist nicht NULL',
  '{column} is now column {number} of {count}.': '{column} ist jetzt Spalte {number} von {count}.',
  '{column} is NULL': '{column} ist NULL',
  '{column} is pinned.': '{column} ist fixiert.',
  '{column} is unpinned.': '{column} ist nicht mehr fixiert.',
  '{count} changes saved.': '{count} Änderungen gespeichert.',
  '{count} records deleted.': '{count} Datensätze gelöscht.',
  '{count} records saved.': '{count} Datensätze gespeichert.',
  '{endpoint} did not answer as a Rowbind endpoint does (HTTP status {status}).':
    '{endpoint} hat nicht wie ein Rowbind-Endpunkt geantwortet (HTTP-Status {status}).',
  '{endpoint} did not answer within {seconds} seconds.':
    '{endpoint} hat nicht innerhalb von {seconds} Sekunden geantwortet.',
  '{field} (day)': '{field} (Tag)',
  '{field} (month)': '{field} (Monat)',
  '{field} (quarter)': '{field} (Quartal)',
  '{field} (read-only)': '{field} (schreibgeschützt)',
  '{field} (year)': '{field} (Jahr)',
  '{field} can have at most {digits} digits before the decimal point.':
    '{field} darf höchstens {digits} Stellen vor dem Komma haben.',
  '{field} can have at most {digits} digits.': '{field} darf höchstens {digits} Stellen haben.',
  '{field} can have at most {limit} links.': '{field} kann höchstens {limit} Verknüpfungen haben.',
  '{field} can have at most {scale} decimal places of a second.':
    '{field} darf bei den Sekunden höchstens {scale} Nachkommastellen haben.',
  '{field} can have at most {scale} decimal places.':
    '{field} darf höchstens {scale} Nachkommastellen haben.',
  '{field} can hold at most {length} bytes.': '{field} fasst höchstens {length} Bytes.',
  '{field} can hold at most {length} characters.': '{field} fasst höchstens {length} Zeichen.',
  '{field} can only be searched for text.': '{field} lässt sich nur nach Text durchsuchen.',
  '{field} cannot be compared with {other}.': '{field} lässt sich nicht mit {other} vergleichen.',
  '{field} cannot be greater or less than NULL.': '{field} kann nicht größer oder kleiner als NULL sein.',
  '{field} cannot be set until the record has been saved.':
    '{field} kann erst gesetzt werden, wenn der Datensatz gespeichert ist.',
  '{field} cannot be the record itself, or one below it.':
    '{field} kann weder der Datensatz selbst noch einer darunter sein.',
  '{field} cannot end with a space.': '{field} darf nicht mit einem Leerzeichen enden.',
  '{field} cannot have the summary "{kind}".': 'Für {field} ist die Zusammenfassung "{kind}" nicht möglich.',
  '{field} cannot hold the NUL character.': '{field} darf das Zeichen NUL nicht enthalten.',
  '{field} cannot hold this number exactly. Use fewer digits.':
    '{field} kann diese Zahl nicht exakt speichern. Verwenden Sie weniger Stellen.',
  '{field} cannot hold this value.': '{field} kann diesen Wert nicht aufnehmen.',
  '{field} has a value that is too long for Excel, whose cells hold {limit} characters. Leave it out, or export CSV.':
    '{field} hat einen Wert, der für Excel zu lang ist; dessen Zellen fassen {limit} Zeichen. Lassen Sie das Feld weg, oder exportieren Sie CSV.',
  '{field} has no foreign key to a declared source.':
    '{field} hat keinen Fremdschlüssel auf eine deklarierte Quelle.',
  '{field} has no foreign key to look up. Name a source in "lookup-from".':
    '{field} hat keinen Fremdschlüssel zum Nachschlagen. Nennen Sie eine Quelle in "lookup-from".',
  '{field} has no order, so it has no least or greatest value.':
    '{field} hat keine Ordnung und daher keinen kleinsten oder größten Wert.',
  '{field} has the key "{key}" twice in one object.':
    '{field} enthält den Schlüssel „{key}“ zweimal in einem Objekt.',
  '{field} holds a broken character.': '{field} enthält ein beschädigtes Zeichen.',
  '{field} holds bytes, and cannot be searched for text.':
    '{field} enthält Bytes und lässt sich nicht nach Text durchsuchen.',
  '{field} holds no dates, so it has no year, quarter, month or day.':
    '{field} enthält keine Datumswerte und hat daher weder Jahr, Quartal, Monat noch Tag.',
  '{field} holds no numbers, so a chart cannot show its "{kind}".':
    '{field} enthält keine Zahlen, daher kann ein Diagramm „{kind}“ davon nicht zeigen.',
  '{field} holds no numbers, so it has no sum or average.':
    '{field} enthält keine Zahlen und hat daher weder Summe noch Mittelwert.',
  '{field} is a list of links, which cannot be sorted, filtered or exported.':
    '{field} ist eine Liste von Verknüpfungen und kann nicht sortiert, gefiltert oder exportiert werden.',
  '{field} is a time that does not exist in your time zone.':
    '{field} ist eine Uhrzeit, die es in Ihrer Zeitzone nicht gibt.',
  '{field} is given two different values.': '{field} erhält zwei verschiedene Werte.',
  '{field} is incomplete or not valid.': '{field} ist unvollständig oder ungültig.',
  '{field} is larger than the limit of {bytes} bytes.': '{field} überschreitet die Grenze von {bytes} Bytes.',
  '{field} is locked in this record.': '{field} ist in diesem Datensatz gesperrt.',
  '{field} is no foreign key to the same source, so it makes no tree.':
    '{field} ist kein Fremdschlüssel auf dieselbe Quelle und ergibt daher keinen Baum.',
  '{field} is not in the right form.': '{field} hat nicht die richtige Form.',
  '{field} is not in the right form. {help}': '{field} hat nicht die richtige Form. {help}',
  '{field} is not in the table of the key that it refers to, so a move cannot be checked.':
    '{field} liegt nicht in der Tabelle des Schlüssels, auf den es verweist, daher lässt sich ein Verschieben nicht prüfen.',
  '{field} is not stored, so it cannot find a record.':
    '{field} ist nicht gespeichert und kann daher keinen Datensatz finden.',
  '{field} is read-only.': '{field} ist schreibgeschützt.',
  '{field} is required.': '{field} ist erforderlich.',
  '{field} is set by the master record.': '{field} wird vom Hauptdatensatz vorgegeben.',
  '{field} is too long to link a detail by.': '{field} ist zu lang, um Details damit zu verknüpfen.',
  '{field} is too long to pass on to another record.':
    '{field} ist zu lang, um an einen anderen Datensatz weitergegeben zu werden.',
  '{field} may refer to any of: {sources}. Name one in its option "references".':
    '{field} kann auf jede dieser Quellen verweisen: {sources}. Nennen Sie eine in der Option "references".',
  '{field} must be a date and time with a zone, such as 2031-12-24T18:30:00Z.':
    '{field} muss ein Datum mit Uhrzeit und Zeitzone sein, etwa 2031-12-24T18:30:00Z.',
  '{field} must be a date and time, such as {example}.':
    '{field} muss ein Datum mit Uhrzeit sein, etwa {example}.',
  '{field} must be a date and time, such as 2031-12-24 18:30:00.':
    '{field} muss ein Datum mit Uhrzeit sein, etwa 2031-12-24 18:30:00.',
  '{field} must be a date, such as {example}.': '{field} muss ein Datum sein, etwa {example}.',
  '{field} must be a date, such as 2031-12-24.': '{field} muss ein Datum sein, etwa 2031-12-24.',
  '{field} must be a finite number.': '{field} muss eine endliche Zahl sein.',
  '{field} must be a list of keys.': '{field} muss eine Liste von Schlüsseln sein.',
  '{field} must be a list, with commas, of: {choices}.':
    '{field} muss eine kommagetrennte Liste aus diesen Werten sein: {choices}.',
  '{field} must be a number, such as {example}.': '{field} muss eine Zahl sein, etwa {example}.',
  '{field} must be a number.': '{field} muss eine Zahl sein.',
  '{field} must be a time, such as {example}.': '{field} muss eine Uhrzeit sein, etwa {example}.',
  '{field} must be a time, such as 18:30:00.': '{field} muss eine Uhrzeit sein, etwa 18:30:00.',
  '{field} must be a whole number.': '{field} muss eine ganze Zahl sein.',
  '{field} must be at least {min}.': '{field} muss mindestens {min} sein.',
  '{field} must be at most {max}.': '{field} darf höchstens {max} sein.',
  '{field} must be between {min} and {max}.': '{field} muss zwischen {min} und {max} liegen.',
  '{field} must be bytes in hexadecimal, such as 0x1f8b.':
    '{field} muss aus Bytes in Hexadezimalschreibweise bestehen, etwa 0x1f8b.',
  '{field} must be bytes.': '{field} muss aus Bytes bestehen.',
  '{field} must be chosen from the list.': '{field} muss aus der Liste gewählt werden.',
  '{field} must be loaded before it is edited.': '{field} muss vor dem Bearbeiten geladen werden.',
  '{field} must be one of: {choices}.': '{field} muss einer dieser Werte sein: {choices}.',
  '{field} must be text.': '{field} muss Text sein.',
  '{field} must be true or false.': '{field} muss wahr oder falsch sein.',
  '{field} must be true, false or a small whole number.':
    '{field} muss Wahr, Falsch oder eine kleine ganze Zahl sein.',
  '{field} must be valid JSON text.': '{field} muss gültiges JSON sein.',
  '{field} must be well-known text, such as POINT(10.75 59.91).':
    '{field} muss Well-known Text (WKT) sein, etwa POINT(10.75 59.91).',
  '{field} must have exactly {length} bytes.': '{field} muss genau {length} Bytes haben.',
  '{field} must not be after {max}.': '{field} darf nicht nach {max} liegen.',
  '{field} must not be before {min}.': '{field} darf nicht vor {min} liegen.',
  '{field} refers to {table}, which is not a source.':
    '{field} verweist auf {table}, und das ist keine Quelle.',
  '{field}: {reason}': '{field}: {reason}',
  '{field}: {value}': '{field}: {value}',
  '{fields} are required.': '{fields} sind erforderlich.',
  '{fields} cannot hold these values.': '{fields} können diese Werte nicht aufnehmen.',
  '{figure} by {groups}': '{figure} nach {groups}',
  '{index} is not the number of a record.': '{index} ist keine Datensatznummer.',
  '{name} added.': '{name} hinzugefügt.',
  '{name} removed.': '{name} entfernt.',
  '{number} of {count}': '{number} von {count}',
  '{number}, changed, not committed': '{number}, geändert, nicht übernommen',
  '{number}, editing': '{number}, in Bearbeitung',
  '{number}, new, not committed': '{number}, neu, nicht übernommen',
  '{number}, refused': '{number}, abgelehnt',
  '{number}, to be deleted': '{number}, zum Löschen vorgemerkt',
  '{option}="{value}" does not suit {field}, whose type is {type}.':
    '{option}="{value}" passt nicht zu {field} mit dem Typ {type}.',
  '{option}="{value}" of {field} is not understood. Try: {example}':
    '{option}="{value}" von {field} ist unverständlich. Versuchen Sie: {example}',
  '{reason} {outcome}': '{reason} {outcome}',
  '{reason} This concerns {source} ({key}), which is not shown.':
    '{reason} Betroffen ist {source} ({key}); dieser Datensatz wird nicht angezeigt.',
  '{record} is moved.': '{record} wurde verschoben.',
  '{size} B': '{size} B',
  '{size} kB': '{size} kB',
  '{size} MB': '{size} MB',
  '{source} (cannot be read)': '{source} (nicht lesbar)',
  '{summary} of {field}': '{summary} von {field}',
  '{text} has lost digits in the spreadsheet. Format the column as text, and enter them again.':
    '{text} hat in der Tabellenkalkulation Ziffern verloren. Formatieren Sie die Spalte als Text und geben Sie sie erneut ein.',
  '{text} has lost digits. Make the spreadsheet show all of them, and copy again.':
    '{text} hat Ziffern verloren. Lassen Sie die Tabellenkalkulation alle anzeigen und kopieren Sie erneut.',
  'A <data-chart> needs a "group-by".': 'Ein <data-chart> braucht ein "group-by".',
  'A <data-field> needs a "field".': 'Ein <data-field> braucht ein "field".',
  'A <data-list> needs a <template> or a "renderer".':
    'Eine <data-list> braucht ein <template> oder einen "renderer".',
  'A <data-pivot> needs a "row-by" or a "column-by".':
    'Ein <data-pivot> braucht ein „row-by“ oder ein „column-by“.',
  'A <data-summary> needs a "field".': 'Eine <data-summary> braucht ein "field".',
  'A batch holds at most {limit} records. Commit it first.':
    'Ein Stapel fasst höchstens {limit} Datensätze. Übernehmen Sie ihn zuerst.',
  'A batch is one transaction, so all of its sources must have one endpoint.':
    'Ein Stapel ist eine einzige Transaktion, daher müssen alle seine Quellen denselben Endpunkt haben.',
  "A browser's form shows the current record of its source. For another, make a DataForm.":
    'Das Formular eines data-browser zeigt den aktuellen Datensatz seiner Quelle. Erstellen Sie für einen anderen ein DataForm.',
  'A caption can be at most {limit} characters long.':
    'Eine Beschriftung darf höchstens {limit} Zeichen lang sein.',
  'A cell or a row of the file holds more than {limit} bytes.':
    'Eine Zelle oder Zeile der Datei enthält mehr als {limit} Bytes.',
  'A condition is missing.': 'Eine Bedingung fehlt.',
  'A condition is needed at character {position}, where it says: {spot}':
    'Bei Zeichen {position} wird eine Bedingung gebraucht; dort steht: {spot}',
  'A date is needed at character {position}, where it says: {spot}':
    'Bei Zeichen {position} wird ein Datum gebraucht; dort steht: {spot}',
  'A field cannot hold the value that it was given.': 'Ein Feld kann den übergebenen Wert nicht aufnehmen.',
  'A file can have at most {limit} columns.': 'Eine Datei darf höchstens {limit} Spalten haben.',
  'A file can have at most {limit} records. Split it into several.':
    'Eine Datei darf höchstens {limit} Datensätze haben. Teilen Sie sie auf.',
  'A file to import can be at most {limit} bytes long.':
    'Eine zu importierende Datei darf höchstens {limit} Bytes groß sein.',
  'A filter can be at most {limit} characters long.': 'Ein Filter darf höchstens {limit} Zeichen lang sein.',
  'A filter can be nested at most {limit} levels deep.':
    'Ein Filter darf höchstens {limit} Ebenen tief verschachtelt sein.',
  'A filter can have at most {limit} conditions.': 'Ein Filter darf höchstens {limit} Bedingungen haben.',
  'A filter or parameter has the value {value}.': 'Ein Filter oder Parameter hat den Wert {value}.',
  'A grouping can have at most {limit} levels.': 'Eine Gruppierung kann höchstens {limit} Ebenen haben.',
  'A key': 'Ein Schlüssel',
  'A key needs one value for each of: {fields}.': 'Ein Schlüssel braucht je einen Wert für: {fields}.',
  'A label': 'Eine Bezeichnung',
  'A lookup needs a <data-source>.': 'Zum Nachschlagen wird eine <data-source> benötigt.',
  'A master must be another source.': 'Die Hauptquelle muss eine andere Quelle sein.',
  'A new record needs {field}, which the file has no column for.':
    'Ein neuer Datensatz braucht {field}, wofür die Datei keine Spalte hat.',
  'A number is needed at character {position}, where it says: {spot}':
    'Bei Zeichen {position} wird eine Zahl gebraucht; dort steht: {spot}',
  'A part of this page did not load. Check the connection.':
    'Ein Teil dieser Seite wurde nicht geladen. Prüfen Sie die Verbindung.',
  'A pie cannot show a negative figure, and "{group}" has {figure}. Use bars.':
    'Ein Kreisdiagramm kann keinen negativen Wert zeigen, und „{group}“ hat {figure}. Verwenden Sie Balken.',
  'A pie has no "series-by". Use bars or lines.':
    'Ein Kreisdiagramm hat kein "series-by". Verwenden Sie Balken oder Linien.',
  'A query can have ? or :name parameters, but not both. Write ?? for the ? of an operator.':
    'Eine Abfrage kann Parameter als ? oder als :name haben, aber nicht beides. Schreiben Sie ?? für das ? eines Operators.',
  'A query must be one SELECT statement.': 'Eine Abfrage muss eine einzelne SELECT-Anweisung sein.',
  'A quote in row {row} is never closed. Close it, or double it if it is part of the text.':
    'Ein Anführungszeichen in Zeile {row} wird nie geschlossen. Schließen Sie es, oder verdoppeln Sie es, wenn es zum Text gehört.',
  'A range can have at most {limit} rows. Filter them, and select all.':
    'Ein Bereich kann höchstens {limit} Zeilen haben. Filtern Sie die Zeilen und wählen Sie alle aus.',
  'A related field can follow at most {limit} foreign keys.':
    'Ein verknüpftes Feld kann höchstens {limit} Fremdschlüsseln folgen.',
  'A request can ask for at most {limit} labels.':
    'Eine Anfrage darf höchstens {limit} Bezeichnungen anfordern.',
  'A request can be at most {limit} bytes long.': 'Eine Anfrage darf höchstens {limit} Bytes lang sein.',
  'A request can have at most {limit} parameters.': 'Eine Anfrage darf höchstens {limit} Parameter haben.',
  'A request can have at most {limit} parts.': 'Eine Anfrage darf höchstens {limit} Teile haben.',
  'A request can list at most {limit} fields.': 'Eine Anfrage darf höchstens {limit} Felder aufführen.',
  'A request can listen to at most {limit} sources.':
    'Eine Anfrage kann höchstens {limit} Quellen verfolgen.',
  'A request can name at most {limit} related fields.':
    'Eine Anfrage kann höchstens {limit} verknüpfte Felder nennen.',
  'A request can name at most {limit} rows or groups.':
    'Eine Anfrage kann höchstens {limit} Zeilen oder Gruppen nennen.',
  'A required value is missing.': 'Ein erforderlicher Wert fehlt.',
  'A sheet can have at most {limit} merged cells. Save the sheet as CSV.':
    'Ein Blatt darf höchstens {limit} verbundene Zellen haben. Speichern Sie das Blatt als CSV.',
  'A sort can be at most {limit} characters long.':
    'Eine Sortierung darf höchstens {limit} Zeichen lang sein.',
  'A source cannot be its own master, directly or through others.':
    'Eine Quelle kann weder direkt noch über andere ihre eigene Hauptquelle sein.',
  'A source must be a <data-source> or its id.': 'Eine Quelle muss eine <data-source> oder deren id sein.',
  'A text to search for can be at most {limit} characters long.':
    'Ein Suchtext darf höchstens {limit} Zeichen lang sein.',
  'A total of details, as at character {position}, can be declared only on the server: {spot}':
    'Eine Summe über Details wie bei Zeichen {position} kann nur auf dem Server deklariert werden: {spot}',
  'A tree can have at most {limit} records.': 'Ein Baum kann höchstens {limit} Datensätze haben.',
  'A value can come only from an earlier insert or update of the same write.':
    'Ein Wert kann nur aus einem früheren Einfügen oder Ändern desselben Schreibvorgangs stammen.',
  'A value is missing.': 'Ein Wert fehlt.',
  'A whole number of days is needed at character {position}, where it says: {spot}':
    'Bei Zeichen {position} wird eine ganze Zahl von Tagen gebraucht; dort steht: {spot}',
  'A workbook can have at most {limit} parts. Save the sheet as CSV.':
    'Eine Arbeitsmappe darf höchstens {limit} Teile haben. Speichern Sie das Blatt als CSV.',
  'A workbook can have at most {limit} styles. Save the sheet as CSV.':
    'Eine Arbeitsmappe darf höchstens {limit} Formate haben. Speichern Sie das Blatt als CSV.',
  'Active filters': 'Aktive Filter',
  'Add again': 'Erneut hinzufügen',
  'Add child': 'Untergeordneten Datensatz anlegen',
  'Add these records again?': 'Diese Datensätze erneut hinzufügen?',
  'Add this record again?': 'Diesen Datensatz erneut hinzufügen?',
  'Add…': 'Hinzufügen…',
  Added: 'Hinzugefügt',
  All: 'Alle',
  'All figures are zero.': 'Alle Werte sind null.',
  'All records are selected.': 'Alle Datensätze sind ausgewählt.',
  'An action can run on at most {limit} records.':
    'Eine Aktion kann auf höchstens {limit} Datensätze angewendet werden.',
  'An export can list {field} at most {limit} times.':
    'Ein Export darf {field} höchstens {limit}-mal aufführen.',
  'An export needs at least one field.': 'Ein Export braucht mindestens ein Feld.',
  'An export needs one entry of "summaries" for each field, and one of "levels" for each level.':
    'Ein Export braucht für jedes Feld einen Eintrag in „summaries“ und für jede Ebene einen in „levels“.',
  'An export needs one header for each field.': 'Ein Export braucht für jedes Feld eine Überschrift.',
  'An expression can be at most {limit} characters long.':
    'Ein Ausdruck kann höchstens {limit} Zeichen lang sein.',
  'An expression can be nested at most {limit} levels deep.':
    'Ein Ausdruck kann höchstens {limit} Ebenen tief verschachtelt sein.',
  'An expression can have at most {limit} operators and functions.':
    'Ein Ausdruck kann höchstens {limit} Operatoren und Funktionen haben.',
  'An expression can have at most {limit} parts.': 'Ein Ausdruck kann höchstens {limit} Teile haben.',
  'An import is saved at once, with no commit.': 'Ein Import wird sofort gespeichert, ohne Übernehmen.',
  'An import needs a File or a Blob.': 'Ein Import braucht ein File oder ein Blob.',
  'An upload needs a line of JSON before its file.': 'Ein Upload braucht vor seiner Datei eine Zeile JSON.',
  'Another record already has these values.': 'Ein anderer Datensatz hat bereits diese Werte.',
  'Another record became current, so what you typed or clicked was not applied.':
    'Ein anderer Datensatz wurde aktuell, daher wurde Ihre Eingabe nicht übernommen.',
  'Another record has the same values of {fields}.':
    'Ein anderer Datensatz hat dieselben Werte für {fields}.',
  'Another record has this {field}.': 'Ein anderer Datensatz hat bereits diesen Wert für {field}.',
  'Another table arranges these records in its own way. Give each table a source of its own.':
    'Eine andere Tabelle ordnet diese Datensätze anders an. Geben Sie jeder Tabelle eine eigene Quelle.',
  'Answer the question above to go on.': 'Beantworten Sie die Frage oben, um fortzufahren.',
  'At most {limit} records can be changed at once.':
    'Höchstens {limit} Datensätze können auf einmal geändert werden.',
  'At most {limit} rows can be changed at once.':
    'Höchstens {limit} Zeilen können auf einmal geändert werden.',
  'At most {limit} rows can be copied at once. For more, export them.':
    'Höchstens {limit} Zeilen können auf einmal kopiert werden. Exportieren Sie größere Mengen.',
  'At most {size} MB can be pasted at once.': 'Höchstens {size} MB können auf einmal eingefügt werden.',
  auto: 'auto',
  Automatic: 'Automatisch',
  Avg: 'Mittel',
  Batch: 'Stapel',
  'by {fields}': 'über {fields}',
  Cancel: 'Abbrechen',
  Changed: 'Geändert',
  'changed to': 'geändert in',
  'Checking the rows…': 'Zeilen werden geprüft…',
  'Choose a date': 'Datum wählen',
  'Choose a file…': 'Datei wählen…',
  'Choose a time': 'Uhrzeit wählen',
  'Choose another…': 'Andere wählen…',
  'Choose columns': 'Spalten wählen',
  'Choose the new parent of {record}.': 'Wählen Sie, wohin {record} verschoben wird.',
  'Choose whose values to keep. Your changes to other fields are saved either way.':
    'Wählen Sie, wessen Werte gelten sollen. Ihre Änderungen an anderen Feldern werden in jedem Fall gespeichert.',
  'Choose…': 'Auswählen…',
  Clear: 'Leeren',
  'Clear all': 'Alle entfernen',
  'Clear the filter: {filter}': 'Filter entfernen: {filter}',
  Close: 'Schließen',
  'Collapse all': 'Alle zuklappen',
  Column: 'Spalte',
  'Column {number}': 'Spalte {number}',
  Columns: 'Spalten',
  'Columns that are not imported: {columns}.': 'Spalten, die nicht importiert werden: {columns}.',
  Commit: 'Übernehmen',
  'Commit or roll back the pending changes first.':
    'Übernehmen oder verwerfen Sie zuerst die ausstehenden Änderungen.',
  'Contains…': 'Enthält…',
  'Copied.': 'Kopiert.',
  Copy: 'Kopieren',
  'Copying…': 'Wird kopiert…',
  Count: 'Anzahl',
  Danger: 'Kritisch',
  Day: 'Tag',
  'Decimal comma': 'Dezimalkomma',
  'Decimal point': 'Dezimalpunkt',
  'Default: {value}': 'Standard: {value}',
  'Default: empty': 'Standard: leer',
  'Default: now': 'Standard: jetzt',
  'Default: today': 'Standard: heute',
  Delete: 'Löschen',
  'Delete {count} records?': '{count} Datensätze löschen?',
  'Delete anyway': 'Trotzdem löschen',
  'Delete the selected rows': 'Ausgewählte Zeilen löschen',
  'Delete this record?': 'Diesen Datensatz löschen?',
  Deleted: 'Gelöscht',
  'Deleting…': 'Wird gelöscht…',
  Descending: 'Absteigend',
  Discard: 'Verwerfen',
  'Discard mine': 'Meine verwerfen',
  'Discard the pending changes to {count} records?':
    'Ausstehende Änderungen an {count} Datensätzen verwerfen?',
  'Discard the pending changes?': 'Ausstehende Änderungen verwerfen?',
  'Discard this new record?': 'Diesen neuen Datensatz verwerfen?',
  'Discard your changes?': 'Änderungen verwerfen?',
  Dismiss: 'Schließen',
  'Do the same for all {count} records in conflict': 'Für alle {count} Datensätze mit Konflikt übernehmen',
  Done: 'Fertig',
  Download: 'Herunterladen',
  'Drag a column here to group by it': 'Zum Gruppieren eine Spalte hierher ziehen',
  'Drop a CSV or Excel file here': 'CSV- oder Excel-Datei hier ablegen',
  'Drop the file to import it': 'Datei zum Importieren ablegen',
  Duplicate: 'Duplizieren',
  Edit: 'Bearbeiten',
  Editing: 'In Bearbeitung',
  Empty: 'Leer',
  'Empty the cells': 'Zellen leeren',
  'Emptying…': 'Wird geleert…',
  'Exact value': 'Genauer Wert',
  'Expand all': 'Alle aufklappen',
  Export: 'Exportieren',
  'Export cancelled.': 'Export abgebrochen.',
  'Export to Excel': 'Nach Excel exportieren',
  'Exported {name}.': '{name} wurde exportiert.',
  'Exporting…': 'Export läuft…',
  'Exporting… {done}': 'Export läuft… {done}',
  False: 'Falsch',
  Field: 'Feld',
  'Field for {column}': 'Feld für {column}',
  Filter: 'Filter',
  'Filter {column}': '{column} filtern',
  'Filter from the address': 'Filter aus der Adresse',
  'Filter options for {column}': 'Filteroptionen für {column}',
  Find: 'Suchen',
  'Find existing records by {column}': 'Vorhandene Datensätze anhand von {column} finden',
  'Finds records': 'Abgleich',
  First: 'Erster',
  'Fit to content': 'An Inhalt anpassen',
  'Found in {field}.': 'Gefunden in {field}.',
  From: 'Von',
  Group: 'Gruppe',
  'Group by this column': 'Nach dieser Spalte gruppieren',
  'Grouped by': 'Gruppiert nach',
  'Grouped by {fields}.': 'Gruppiert nach {fields}.',
  Hide: 'Ausblenden',
  History: 'Verlauf',
  'History of {record}': 'Verlauf von {record}',
  'Hold changes, and write them all in one transaction':
    'Änderungen sammeln und alle in einer Transaktion schreiben',
  'If other records belong to it, they will be deleted too, and that cannot be undone.':
    'Falls andere Datensätze zu ihm gehören, werden sie mitgelöscht, und das lässt sich nicht rückgängig machen.',
  'If other records belong to them, those will be deleted too, and that cannot be undone.':
    'Falls andere Datensätze zu ihnen gehören, werden diese mitgelöscht, und das lässt sich nicht rückgängig machen.',
  Import: 'Importieren',
  'Import finished. Added: {inserted}. Changed: {updated}.':
    'Import abgeschlossen. Hinzugefügt: {inserted}. Geändert: {updated}.',
  'Import finished. Added: {inserted}. Changed: {updated}. Left out: {invalid}.':
    'Import abgeschlossen. Hinzugefügt: {inserted}. Geändert: {updated}. Ausgelassen: {invalid}.',
  'Import into {source}': 'In {source} importieren',
  'Import one file at a time.': 'Importieren Sie jeweils nur eine Datei.',
  'Importing…': 'Wird importiert…',
  'In this order, only a row number can place a page.':
    'In dieser Reihenfolge kann nur eine Zeilennummer eine Seite festlegen.',
  'In which years is {example}?': 'In welchen Jahren liegt {example}?',
  Indent: 'Einrücken',
  Insert: 'Hinzufügen',
  'Is not NULL': 'Ist nicht NULL',
  'Is NULL': 'Ist NULL',
  'It has not been deleted.': 'Er wurde nicht gelöscht.',
  'It is not clear which field of {through} holds the links. Name it in "field".':
    'Es ist unklar, welches Feld von {through} die Verknüpfungen enthält. Nennen Sie es in "field".',
  'It is not known whether an earlier attempt saved the change.':
    'Ob ein früherer Versuch die Änderung gespeichert hat, ist unbekannt.',
  'It may not be possible to undo this import.':
    'Dieser Import lässt sich vielleicht nicht rückgängig machen.',
  'It will be removed from the database.': 'Er wird aus der Datenbank entfernt.',
  Keep: 'Behalten',
  'Keep editing': 'Weiter bearbeiten',
  'Keep theirs': 'Andere behalten',
  Last: 'Letzter',
  'Leave out the rows with problems': 'Zeilen mit Problemen auslassen',
  'Live updates are not available. {reason}': 'Live-Aktualisierungen sind nicht verfügbar. {reason}',
  'Loading…': 'Wird geladen…',
  'locate() needs the value of at least one field.': 'locate() braucht den Wert mindestens eines Feldes.',
  Max: 'Max.',
  'Menu for {column}': 'Menü für {column}',
  Min: 'Min.',
  Mine: 'Meine',
  Month: 'Monat',
  'More than one record has this {fields}.': 'Mehr als ein Datensatz hat diesen Wert für {fields}.',
  'Move down a level': 'Eine Ebene nach unten',
  'Move here': 'Hierher verschieben',
  'Move left': 'Nach links',
  'Move right': 'Nach rechts',
  'Move to the top level': 'Auf die oberste Ebene verschieben',
  'Move up a level': 'Eine Ebene nach oben',
  'Move…': 'Verschieben…',
  Muted: 'Nachrangig',
  New: 'Neu',
  'New record': 'Neuer Datensatz',
  Next: 'Weiter',
  'No {table} record is joined to this one, so {field} cannot be set.':
    'Mit diesem Datensatz ist keiner aus {table} verbunden, daher kann {field} nicht gesetzt werden.',
  'No answer came from {endpoint}, so the change may or may not have been made. Try again: it will not be made twice.':
    '{endpoint} hat nicht geantwortet; ob die Änderung ausgeführt wurde, ist offen. Versuchen Sie es erneut: Sie wird nicht doppelt ausgeführt.',
  'No changes have been logged.': 'Es wurden keine Änderungen protokolliert.',
  'No column finds records, so every row is added as a new one.':
    'Keine Spalte dient dem Abgleich, daher wird jede Zeile als neuer Datensatz hinzugefügt.',
  'No column of the file has the name of a field that can be written. Add a header row, or choose the fields.':
    'Keine Spalte der Datei hat den Namen eines beschreibbaren Felds. Fügen Sie eine Kopfzeile hinzu, oder wählen Sie die Felder.',
  'No foreign key joins {detail} and {master}. Name the fields with link="detailField=masterField".':
    'Kein Fremdschlüssel verbindet {detail} und {master}. Nennen Sie die Felder mit link="detailField=masterField".',
  'No foreign key leads from {detail} to {master}.': 'Kein Fremdschlüssel führt von {detail} zu {master}.',
  'No pending changes': 'Keine ausstehenden Änderungen',
  'No record': 'Kein Datensatz',
  'No record has this {field}, and a new one cannot be given it.':
    'Kein Datensatz hat diesen Wert für {field}, und ein neuer kann ihn nicht erhalten.',
  'No record is chosen.': 'Es ist kein Datensatz ausgewählt.',
  'No records': 'Keine Datensätze',
  'No records match the filters.': 'Keine Datensätze entsprechen den Filtern.',
  'Not committed': 'Nicht übernommen',
  'Not grouped.': 'Nicht gruppiert.',
  'Not imported': 'Nicht importiert',
  'Nothing is removed from the database until you commit.':
    'Erst beim Übernehmen wird etwas aus der Datenbank entfernt.',
  'Nothing matches.': 'Keine Treffer.',
  'Nothing was added, since it may be there already.':
    'Es wurde nichts hinzugefügt, da es bereits vorhanden sein könnte.',
  'Nothing was changed.': 'Es wurde nichts geändert.',
  'Nothing was deleted.': 'Es wurde nichts gelöscht.',
  'Nothing was pasted.': 'Es wurde nichts eingefügt.',
  now: 'jetzt',
  NULL: 'NULL',
  'Number of records': 'Anzahl der Datensätze',
  'One write can hold at most {limit} changes.':
    'Ein Schreibvorgang darf höchstens {limit} Änderungen enthalten.',
  'Only a tree can be read by a list of row numbers.':
    'Nur ein Baum kann mit einer Liste von Zeilennummern gelesen werden.',
  'Only rows {first} to {last} are shown.': 'Nur die Zeilen {first} bis {last} sind abgebildet.',
  'Only rows {first} to {last} of {count} are shown.':
    'Nur die Zeilen {first} bis {last} von {count} sind abgebildet.',
  'Only the beginning of {field} was sent, which cannot be saved.':
    'Von {field} wurde nur der Anfang gesendet, der nicht gespeichert werden kann.',
  'Only the first {shown} of {count} columns are shown. The totals cover all of them.':
    'Nur die ersten {shown} von {count} Spalten werden gezeigt. Die Gesamtwerte umfassen alle.',
  'Only the first {shown} of {count} rows are shown. The totals cover all of them.':
    'Nur die ersten {shown} von {count} Zeilen werden gezeigt. Die Gesamtwerte umfassen alle.',
  'Open {field}': '{field} öffnen',
  'Open the link': 'Link öffnen',
  Original: 'Ursprünglich',
  Other: 'Sonstige',
  Outdent: 'Ausrücken',
  'Outside the filter': 'Außerhalb des Filters',
  'params must be a JSON array or object, not: {text}':
    'params muss ein JSON-Array oder -Objekt sein, nicht: {text}',
  Paste: 'Einfügen',
  'Pasting…': 'Wird eingefügt…',
  'Pending change': 'Änderung ausstehend',
  'Pending changes: {count}': 'Ausstehende Änderungen: {count}',
  'Pending delete': 'Löschen ausstehend',
  'Picture in {field}': 'Bild in {field}',
  Pin: 'Fixieren',
  Preview: 'Vorschau',
  'Preview of the first rows': 'Vorschau der ersten Zeilen',
  Previous: 'Zurück',
  Print: 'Drucken',
  Problem: 'Problem',
  Problems: 'Probleme',
  'Q{number}': 'Q{number}',
  Quarter: 'Quartal',
  Queries: 'Abfragen',
  'Read-only, not imported': 'Schreibgeschützt, nicht importiert',
  'Reading the file…': 'Datei wird gelesen…',
  Record: 'Datensatz',
  'Record {number}': 'Datensatz {number}',
  'Record {number} of {count}': 'Datensatz {number} von {count}',
  'Record deleted.': 'Datensatz gelöscht.',
  'Record saved.': 'Datensatz gespeichert.',
  Records: 'Datensätze',
  'Records are to be found by {field}, which the file has no column for.':
    'Datensätze sollen anhand von {field} gefunden werden, wofür die Datei keine Spalte hat.',
  'Records cannot be added here.': 'Hier können keine Datensätze hinzugefügt werden.',
  'Records cannot be both grouped and shown as a tree.':
    'Datensätze können nicht zugleich gruppiert und als Baum gezeigt werden.',
  'Records cannot be changed here.': 'Hier können keine Datensätze geändert werden.',
  'Records cannot be deleted here.': 'Hier können keine Datensätze gelöscht werden.',
  'Records cannot be grouped by {field}, which has a value of over {limit} characters.':
    'Nach {field} kann nicht gruppiert werden, da ein Wert mehr als {limit} Zeichen hat.',
  'Records cannot be grouped by {field}.': 'Nach {field} kann nicht gruppiert werden.',
  'Records cannot be selected here, because the source has no key.':
    'Hier können keine Datensätze ausgewählt werden, da die Quelle keinen Schlüssel hat.',
  'Records found: {count}': 'Gefundene Datensätze: {count}',
  'Records in {table} still refer to this one.': 'Datensätze in {table} verweisen noch auf diesen.',
  'Records that refer to this one': 'Datensätze, die auf diesen verweisen',
  'Records: {count}': 'Datensätze: {count}',
  Redo: 'Wiederholen',
  'Redone.': 'Wiederholt.',
  Refresh: 'Aktualisieren',
  'refresh() takes "data", "columns" or "all", not "{what}".':
    'refresh() erwartet "data", "columns" oder "all", nicht "{what}".',
  'Remove {name}': '{name} entfernen',
  'Remove sort': 'Sortierung aufheben',
  'Reset columns': 'Spalten zurücksetzen',
  'Revert change': 'Änderung zurücknehmen',
  'Roll back': 'Alle verwerfen',
  Row: 'Zeile',
  'Row {row} has text after a closing quote. Double each quote within a quoted cell.':
    'In Zeile {row} folgt Text auf ein schließendes Anführungszeichen. Verdoppeln Sie jedes Anführungszeichen innerhalb einer solchen Zelle.',
  'Row {row} has the same {fields}.': 'Zeile {row} hat denselben Wert für {fields}.',
  'Row {row} refers to "{text}", which would be more than one record.':
    'Zeile {row} verweist auf „{text}“, und das wäre mehr als ein Datensatz.',
  'Row {row} shares its {field} with this one, and gives another.':
    'Zeile {row} teilt {field} mit dieser Zeile und gibt einen anderen Wert an.',
  'Row {row}, column {column}: {reason} {outcome}': 'Zeile {row}, Spalte {column}: {reason} {outcome}',
  'Row {row}: {reason} {outcome}': 'Zeile {row}: {reason} {outcome}',
  'Rows selected: {rows}.': 'Ausgewählte Zeilen: {rows}.',
  'Rows selected: {rows}. Columns: {columns}.': 'Ausgewählte Zeilen: {rows}. Spalten: {columns}.',
  'Rows that are not records: {rows}.': 'Zeilen, die keine Datensätze sind: {rows}.',
  Save: 'Speichern',
  'Save {count} new records?': '{count} neue Datensätze speichern?',
  'Save mine': 'Meine speichern',
  'Save mine as new': 'Meine als neu speichern',
  'Save the changes to {count} records?': 'Änderungen an {count} Datensätzen speichern?',
  'Save this new record?': 'Diesen neuen Datensatz speichern?',
  'Save your changes?': 'Änderungen speichern?',
  'Saving…': 'Wird gespeichert…',
  Search: 'Suchen',
  'Searching…': 'Suche läuft…',
  Select: 'Auswählen',
  'Select all': 'Alle auswählen',
  'Select none': 'Auswahl aufheben',
  Selected: 'Ausgewählt',
  'Selected from row {row} to the end.': 'Ab Zeile {row} bis zum Ende ausgewählt.',
  'Selected: {count}': 'Ausgewählt: {count}',
  'Sending the file…': 'Datei wird gesendet…',
  'Set to NULL': 'Auf NULL setzen',
  'Several foreign keys join {detail} and {master}. Choose one with link="detailField=masterField".':
    'Mehrere Fremdschlüssel verbinden {detail} und {master}. Wählen Sie einen mit link="detailField=masterField".',
  'Several records have this key, so it does not tell which one is meant.':
    'Mehrere Datensätze haben diesen Schlüssel, daher ist unklar, welcher gemeint ist.',
  'Several records have this key, so none of them can be changed alone.':
    'Mehrere Datensätze haben diesen Schlüssel, daher lässt sich keiner einzeln ändern.',
  Sheet: 'Blatt',
  'Show keys': 'Schlüssel anzeigen',
  'Show more': 'Mehr anzeigen',
  'Show older changes': 'Ältere Änderungen anzeigen',
  'Show the list': 'Liste anzeigen',
  'Shown for the records under it.': 'Wird wegen der Datensätze darunter gezeigt.',
  'Some of the file is not valid {encoding} text. Save it again as UTF-8.':
    'Ein Teil der Datei ist kein gültiger Text in {encoding}. Speichern Sie sie erneut als UTF-8.',
  'Some of these rows are hidden. Open them first, or select fewer.':
    'Einige dieser Zeilen sind verborgen. Klappen Sie sie zuerst auf, oder wählen Sie weniger aus.',
  'Some of what you typed had nowhere to go, and was not applied.':
    'Ein Teil Ihrer Eingabe hatte kein Ziel und wurde nicht übernommen.',
  'Someone else has changed {fields} in the meantime.': 'Jemand anderes hat inzwischen {fields} geändert.',
  'Someone else has changed this record': 'Jemand anderes hat diesen Datensatz geändert',
  'Someone else has changed this record in the meantime.':
    'Jemand anderes hat diesen Datensatz inzwischen geändert.',
  'Someone else has deleted this record': 'Jemand anderes hat diesen Datensatz gelöscht',
  'Someone else has deleted this record.': 'Jemand anderes hat diesen Datensatz gelöscht.',
  'Something went wrong on the server.': 'Auf dem Server ist ein Fehler aufgetreten.',
  'Sort ascending': 'Aufsteigend sortieren',
  'Sort by {column} ({summary})': 'Nach {column} ({summary}) sortieren',
  'Sort by number of records': 'Nach Anzahl der Datensätze sortieren',
  'Sort by value': 'Nach Wert sortieren',
  'Sort descending': 'Absteigend sortieren',
  'Sort groups by {summary}, ascending': 'Gruppen nach {summary} sortieren, aufsteigend',
  'Sort groups by {summary}, descending': 'Gruppen nach {summary} sortieren, absteigend',
  'Sort key {rank}, ascending': 'Sortierschlüssel {rank}, aufsteigend',
  'Sort key {rank}, descending': 'Sortierschlüssel {rank}, absteigend',
  'Stop grouping by {field}': 'Nicht mehr nach {field} gruppieren',
  'Stop waiting (Esc)': 'Nicht mehr warten (Esc)',
  Success: 'In Ordnung',
  Sum: 'Summe',
  Summary: 'Zusammenfassung',
  Table: 'Tabelle',
  Tables: 'Tabellen',
  'Text is needed at character {position}, where it says: {spot}':
    'Bei Zeichen {position} wird Text gebraucht; dort steht: {spot}',
  'The "op" of a condition must be one of: {ops}.':
    'Das "op" einer Bedingung muss eines von diesen sein: {ops}.',
  'The "op" of a request must be one of: {ops}.': 'Das "op" einer Anfrage muss eines von diesen sein: {ops}.',
  'The {count} earliest periods are left out.': 'Die {count} frühesten Zeiträume sind weggelassen.',
  'The answer would be too large. Work on fewer records or fields at a time.':
    'Die Antwort wäre zu groß. Bearbeiten Sie weniger Datensätze oder Felder auf einmal.',
  'The browser did not allow the copy. The cells are ready now: copy them again with the keyboard.':
    'Der Browser hat das Kopieren nicht erlaubt. Die Zellen sind jetzt bereit: Kopieren Sie sie erneut mit der Tastatur.',
  'The browser did not allow the paste. Paste with the keyboard.':
    'Der Browser hat das Einfügen nicht erlaubt. Fügen Sie mit der Tastatur ein.',
  'The cell has a formula without a result. Open the workbook in a spreadsheet, and save it again.':
    'Die Zelle enthält eine Formel ohne Ergebnis. Öffnen Sie die Arbeitsmappe in einer Tabellenkalkulation und speichern Sie sie erneut.',
  'The cell holds {text}, which has more than {scale} decimal places. Round it in the spreadsheet.':
    'Die Zelle enthält {text}, also mehr als {scale} Nachkommastellen. Runden Sie den Wert in der Tabellenkalkulation.',
  'The cell holds the error {text}.': 'Die Zelle enthält den Fehler {text}.',
  'The cells already hold these values.': 'Die Zellen enthalten diese Werte bereits.',
  'The change does not say what {field} held before.':
    'Die Änderung nennt den vorherigen Wert von {field} nicht.',
  'The change holds two values for {field}.': 'Die Änderung enthält zwei Werte für {field}.',
  'The change would break a link between records.':
    'Die Änderung würde eine Verknüpfung zwischen Datensätzen zerstören.',
  'The chart leaves out pending changes.': 'Das Diagramm enthält keine ausstehenden Änderungen.',
  'The clipboard has {width} columns, but there is room for {room} from {column} on. Nothing was pasted.':
    'Die Zwischenablage hat {width} Spalten, aber ab {column} ist nur Platz für {room}. Es wurde nichts eingefügt.',
  'The clocks of {zone} show "{text}" twice. Add an offset such as +01:00.':
    'Die Uhren in {zone} zeigen „{text}“ zweimal. Ergänzen Sie einen Versatz wie +01:00.',
  'The clocks of {zone} skip "{text}". Correct it, or add an offset such as +01:00.':
    'Die Uhren in {zone} überspringen „{text}“. Korrigieren Sie den Wert, oder ergänzen Sie einen Versatz wie +01:00.',
  'The column "{header}" could be any of these fields: {fields}. Choose one.':
    'Die Spalte „{header}“ könnte jedes dieser Felder sein: {fields}. Wählen Sie eines.',
  'The columns "{first}" and "{second}" are both {field}. Leave one out.':
    'Die Spalten „{first}“ und „{second}“ sind beide {field}. Lassen Sie eine aus.',
  'The columns are reset.': 'Die Spalten sind zurückgesetzt.',
  'The connection was lost, so nothing was imported. Try again.':
    'Die Verbindung wurde unterbrochen, daher wurde nichts importiert. Versuchen Sie es erneut.',
  'The currency of {field} must be given as a code of three letters, such as EUR.':
    'Die Währung von {field} muss als Code aus drei Buchstaben angegeben werden, etwa EUR.',
  'The database cannot calculate exactly with more than {limit} decimal places. Use round().':
    'Die Datenbank kann mit mehr als {limit} Nachkommastellen nicht exakt rechnen. Verwenden Sie round().',
  'The database cannot do this: {reason}': 'Die Datenbank kann dies nicht ausführen: {reason}',
  'The database cannot use one of the values in the request.':
    'Die Datenbank kann einen der Werte in der Anfrage nicht verwenden.',
  'The database cannot work with the number {number}.':
    'Die Datenbank kann mit der Zahl {number} nicht arbeiten.',
  'The database changed {fields} as it saved.': 'Die Datenbank hat beim Speichern {fields} geändert.',
  'The database changed {fields} as it saved. Records affected: {count}.':
    'Die Datenbank hat beim Speichern {fields} geändert. Betroffene Datensätze: {count}.',
  'The database did not confirm the change, so it is not known whether it was saved.':
    'Die Datenbank hat die Änderung nicht bestätigt; ob sie gespeichert wurde, ist unbekannt.',
  'The database did not take the change.': 'Die Datenbank hat die Änderung nicht übernommen.',
  'The database does not allow these values of {fields} together.':
    'Die Datenbank erlaubt diese Kombination von Werten für {fields} nicht.',
  'The database does not allow these values.': 'Die Datenbank erlaubt diese Werte nicht.',
  'The database does not allow this value of {field}.':
    'Die Datenbank erlaubt diesen Wert für {field} nicht.',
  'The database does not permit this.': 'Die Datenbank erlaubt dies nicht.',
  'The database has been closed.': 'Die Datenbank wurde geschlossen.',
  'The database has run out of space.': 'Die Datenbank hat keinen Speicherplatz mehr.',
  'The database is busy with other work. Try again in a moment.':
    'Die Datenbank ist ausgelastet. Versuchen Sie es gleich noch einmal.',
  'The database is locked by someone else, so nothing was saved. Try again in a moment.':
    'Die Datenbank ist von jemand anderem gesperrt, daher wurde nichts gespeichert. Versuchen Sie es gleich noch einmal.',
  'The database is locked by someone else. Try again in a moment.':
    'Die Datenbank ist von jemand anderem gesperrt. Versuchen Sie es gleich noch einmal.',
  'The database is not available. Try again in a moment.':
    'Die Datenbank ist nicht verfügbar. Versuchen Sie es gleich noch einmal.',
  'The database is read-only.': 'Die Datenbank ist schreibgeschützt.',
  'The database refused the change: {reason}': 'Die Datenbank hat die Änderung abgelehnt: {reason}',
  "The database refused the request with its error {code}. The server's log has the details.":
    'Die Datenbank hat die Anfrage mit ihrem Fehler {code} abgelehnt. Näheres steht im Protokoll des Servers.',
  'The database took longer than the limit of {milliseconds} ms.':
    'Die Datenbank hat das Zeitlimit von {milliseconds} ms überschritten.',
  'The database would store {field} as the number {number}.':
    'Die Datenbank würde {field} als die Zahl {number} speichern.',
  'The different filters of one write can have at most {limit} parts together.':
    'Die verschiedenen Filter eines Schreibvorgangs dürfen zusammen höchstens {limit} Teile haben.',
  'The encoding of the file is not certain. As {encoding}, it has "{text}". Choose the encoding (option encoding), or save the file as UTF-8.':
    'Die Kodierung der Datei ist unsicher. Als {encoding} enthält sie „{text}“. Wählen Sie die Kodierung (Option encoding), oder speichern Sie die Datei als UTF-8.',
  "The endpoint has a mistake in its configuration. The server's log names it.":
    'Die Konfiguration des Endpunkts enthält einen Fehler. Das Serverprotokoll nennt ihn.',
  'The endpoint is too old for live updates.': 'Der Endpunkt ist zu alt für Live-Aktualisierungen.',
  'The export broke off, so no file was saved.':
    'Der Export ist abgebrochen, daher wurde keine Datei gespeichert.',
  'The expression compares with NULL at character {position}, which is never true. Use IS NULL or IS NOT NULL.':
    'Der Ausdruck vergleicht bei Zeichen {position} mit NULL, was nie zutrifft. Verwenden Sie IS NULL oder IS NOT NULL.',
  'The expression ends where it needs {word}: {spot}':
    'Der Ausdruck endet zu früh und braucht noch {word}: {spot}',
  'The expression ends where it needs a field or a value: {spot}':
    'Der Ausdruck endet zu früh und braucht noch ein Feld oder einen Wert: {spot}',
  'The expression needs {word} at character {position}, where it says: {spot}':
    'Der Ausdruck braucht bei Zeichen {position} {word}; dort steht: {spot}',
  'The expression needs a field or a value at character {position}, where it says: {spot}':
    'Der Ausdruck braucht bei Zeichen {position} ein Feld oder einen Wert; dort steht: {spot}',
  'The expression needs an operator at character {position}, where it says: {spot}':
    'Der Ausdruck braucht bei Zeichen {position} einen Operator; dort steht: {spot}',
  'The figures of "{kind}" do not add up to a whole, so they make no pie. Use bars.':
    'Die Werte von „{kind}“ ergeben zusammen kein Ganzes und daher kein Kreisdiagramm. Verwenden Sie Balken.',
  'The file "{name}" could not be read.': 'Die Datei „{name}“ konnte nicht gelesen werden.',
  'The file did not arrive as it was sent, so nothing was imported.':
    'Die Datei kam nicht so an, wie sie gesendet wurde, daher wurde nichts importiert.',
  'The file has been changed or moved. Choose it again.':
    'Die Datei wurde geändert oder verschoben. Wählen Sie sie erneut aus.',
  'The file has no column "{header}". Its columns are: {headers}.':
    'Die Datei hat keine Spalte „{header}“. Ihre Spalten sind: {headers}.',
  'The file is empty.': 'Die Datei ist leer.',
  'The file is in the format {format}. Save it as .xlsx or CSV.':
    'Die Datei hat das Format {format}. Speichern Sie sie als .xlsx oder CSV.',
  'The file is neither CSV nor an Excel workbook. Save it as .xlsx or CSV.':
    'Die Datei ist weder CSV noch eine Excel-Arbeitsmappe. Speichern Sie sie als .xlsx oder CSV.',
  'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.':
    'Der Filter vergleicht bei Zeichen {position} mit NULL, was nie zutrifft. Verwenden Sie IS NULL oder IS NOT NULL.',
  'The filter ends where it needs a closing parenthesis: {spot}':
    'Der Filter endet zu früh und braucht noch eine schließende Klammer: {spot}',
  'The filter ends where it needs a comma or a closing parenthesis: {spot}':
    'Der Filter endet zu früh und braucht noch ein Komma oder eine schließende Klammer: {spot}',
  'The filter ends where it needs a comparison such as =, <, LIKE, IN, BETWEEN or IS: {spot}':
    'Der Filter endet zu früh und braucht noch einen Vergleich wie =, <, LIKE, IN, BETWEEN oder IS: {spot}',
  'The filter ends where it needs a field or a value: {spot}':
    'Der Filter endet zu früh und braucht noch ein Feld oder einen Wert: {spot}',
  'The filter ends where it needs a list in parentheses: {spot}':
    'Der Filter endet zu früh und braucht noch eine Liste in Klammern: {spot}',
  'The filter ends where it needs a pattern in single quotes: {spot}':
    'Der Filter endet zu früh und braucht noch ein Muster in einfachen Anführungszeichen: {spot}',
  'The filter ends where it needs LIKE, IN or BETWEEN: {spot}':
    'Der Filter endet zu früh und braucht noch LIKE, IN oder BETWEEN: {spot}',
  'The filter ends where it needs NULL, TRUE or FALSE: {spot}':
    'Der Filter endet zu früh und braucht noch NULL, TRUE oder FALSE: {spot}',
  'The filter ends where it needs the AND of its BETWEEN: {spot}':
    'Der Filter endet zu früh und braucht noch das AND zu BETWEEN: {spot}',
  'The filter needs a comma or a closing parenthesis at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} ein Komma oder eine schließende Klammer; dort steht: {spot}',
  'The filter needs a comparison such as =, <, LIKE, IN, BETWEEN or IS at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} einen Vergleich wie =, <, LIKE, IN, BETWEEN oder IS; dort steht: {spot}',
  'The filter needs a field or a value at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} ein Feld oder einen Wert; dort steht: {spot}',
  'The filter needs a list in parentheses at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} eine Liste in Klammern; dort steht: {spot}',
  'The filter needs a pattern in single quotes at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} ein Muster in einfachen Anführungszeichen; dort steht: {spot}',
  'The filter needs AND or OR at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} AND oder OR; dort steht: {spot}',
  'The filter needs AND, OR or a closing parenthesis at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} AND, OR oder eine schließende Klammer; dort steht: {spot}',
  'The filter needs LIKE, IN or BETWEEN at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} LIKE, IN oder BETWEEN; dort steht: {spot}',
  'The filter needs NULL, TRUE or FALSE at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} NULL, TRUE oder FALSE; dort steht: {spot}',
  'The filter needs the AND of its BETWEEN at character {position}, where it says: {spot}':
    'Der Filter braucht bei Zeichen {position} das AND zu BETWEEN; dort steht: {spot}',
  'The filter or sort in this address could not be used, and was left out.':
    'Der Filter oder die Sortierung in dieser Adresse war nicht verwendbar und wurde weggelassen.',
  'The first {count} problems': 'Die ersten {count} Probleme',
  'The first attempt got no answer. If it went through, this will add a duplicate.':
    'Der erste Versuch blieb ohne Antwort. Falls er gelungen ist, entsteht ein Duplikat.',
  'The function at character {position} is called like this: {usage}':
    'Die Funktion bei Zeichen {position} wird so aufgerufen: {usage}',
  'The grouping ends where it needs "{symbol}": {spot}':
    'Die Gruppierung endet, wo sie „{symbol}“ braucht: {spot}',
  'The grouping ends where it needs a summary, such as sum(total): {spot}':
    'Die Gruppierung endet, wo sie eine Zusammenfassung wie sum(total) braucht: {spot}',
  'The grouping ends where it needs the name of a field: {spot}':
    'Die Gruppierung endet, wo sie einen Feldnamen braucht: {spot}',
  'The grouping needs "{symbol}" at character {position}, where it says: {spot}':
    'Die Gruppierung braucht bei Zeichen {position} „{symbol}“. Dort steht: {spot}',
  'The grouping needs a comma, DESC or "BY sum(…)" at character {position}, where it says: {spot}':
    'Die Gruppierung braucht bei Zeichen {position} ein Komma, DESC oder „BY sum(…)“. Dort steht: {spot}',
  'The grouping needs a summary, such as sum(total), at character {position}, where it says: {spot}':
    'Die Gruppierung braucht bei Zeichen {position} eine Zusammenfassung wie sum(total). Dort steht: {spot}',
  'The grouping needs one of {names} at character {position}, where it says: {spot}':
    'Die Gruppierung braucht bei Zeichen {position} eines von {names}. Dort steht: {spot}',
  'The grouping needs the name of a field at character {position}, where it says: {spot}':
    'Die Gruppierung braucht bei Zeichen {position} einen Feldnamen. Dort steht: {spot}',
  'The groups or the tree would take too much memory. Choose fewer records, levels or summaries.':
    'Die Gruppen oder der Baum bräuchten zu viel Speicher. Wählen Sie weniger Datensätze, Ebenen oder Zusammenfassungen.',
  'The headers for the request could not be made: {reason}':
    'Die Header der Anfrage konnten nicht erstellt werden: {reason}',
  'The id of this write was already used for another.':
    'Die ID dieses Schreibvorgangs wurde bereits für einen anderen verwendet.',
  'The import was cancelled, and nothing was changed.':
    'Der Import wurde abgebrochen, und nichts wurde geändert.',
  'The labels could not be read.': 'Die Bezeichnungen konnten nicht gelesen werden.',
  'The last commit may or may not have been made. Commit again to find out.':
    'Ob die letzte Übernahme ausgeführt wurde, ist offen. Übernehmen Sie erneut, um es zu klären.',
  'The layout was not applied, because it is not JSON.':
    'Das Layout wurde nicht angewendet, weil es kein JSON ist.',
  'The layout was not applied, because its "{path}" is missing or wrong.':
    'Das Layout wurde nicht angewendet, weil "{path}" fehlt oder falsch ist.',
  'The layout was not applied, because version {version} needs a newer Rowbind.':
    'Das Layout wurde nicht angewendet, weil Version {version} ein neueres Rowbind braucht.',
  'The list could not be read.': 'Die Liste konnte nicht gelesen werden.',
  'The list for {field} has no "{text}".': 'Die Liste für {field} enthält „{text}“ nicht.',
  'The lists of a filter can hold at most {limit} values.':
    'Die Listen eines Filters dürfen höchstens {limit} Werte enthalten.',
  'The master record is to be deleted.': 'Der Hauptdatensatz ist zum Löschen vorgemerkt.',
  'The min of {field} is above its max.': 'Das Minimum von {field} liegt über dem Maximum.',
  'The number at character {position} is out of range: {spot}':
    'Die Zahl bei Zeichen {position} liegt außerhalb des gültigen Bereichs: {spot}',
  'The number at character {position} of the filter is out of range: {spot}':
    'Die Zahl bei Zeichen {position} des Filters liegt außerhalb des Wertebereichs: {spot}',
  'The option "live" of the endpoint is false.': 'Die Option „live“ des Endpunkts ist false.',
  'The page shows other records now, so nothing was imported.':
    'Die Seite zeigt jetzt andere Datensätze, daher wurde nichts importiert.',
  'The parameter ?{number} has no value.': 'Der Parameter ?{number} hat keinen Wert.',
  'The parent of this record is missing.': 'Der übergeordnete Datensatz fehlt.',
  'The place in the request does not belong to this order of "{source}".':
    'Die Position in der Anfrage gehört nicht zu dieser Sortierung von „{source}“.',
  'The query closes a parenthesis that it never opened: {spot}':
    'Die Abfrage schließt eine Klammer, die sie nie geöffnet hat: {spot}',
  'The query has the parameter {native}. Write ? or :name instead.':
    'Die Abfrage hat den Parameter {native}. Schreiben Sie stattdessen ? oder :name.',
  'The query opens a quote, a comment or a parenthesis that it never closes: {spot}':
    'Die Abfrage öffnet ein Anführungszeichen, einen Kommentar oder eine Klammer, ohne sie zu schließen: {spot}',
  'The quote at character {position} is never closed: {spot}':
    'Das Anführungszeichen bei Zeichen {position} wird nie geschlossen: {spot}',
  'The record is locked by someone else, so nothing was saved. Try again in a moment.':
    'Der Datensatz ist von jemand anderem gesperrt, daher wurde nichts gespeichert. Versuchen Sie es gleich noch einmal.',
  'The record is not among those shown here.': 'Der Datensatz gehört nicht zu den hier gezeigten.',
  'The record no longer exists.': 'Der Datensatz existiert nicht mehr.',
  'The record that this one belongs to is locked.': 'Der Datensatz, zu dem dieser gehört, ist gesperrt.',
  'The record that this one belongs to is no longer in "{source}" once it is saved.':
    'Der übergeordnete Datensatz ist nach dem Speichern nicht mehr in „{source}“ enthalten.',
  'The record that this row finds has another {field}. Leave that column out, or find records by it.':
    'Der Datensatz zu dieser Zeile hat einen anderen Wert für {field}. Lassen Sie die Spalte aus, oder gleichen Sie danach ab.',
  'The record that you clicked is no longer here.': 'Der angeklickte Datensatz ist nicht mehr hier.',
  'The record was saved, but does not belong among those shown here.':
    'Der Datensatz wurde gespeichert, gehört aber nicht zu den hier gezeigten.',
  'The record was saved. It is outside the filter, and shows until you leave it.':
    'Der Datensatz wurde gespeichert. Er liegt außerhalb des Filters und bleibt sichtbar, bis Sie ihn verlassen.',
  'The record will take its new place once the changes are committed.':
    'Der Datensatz erhält seinen neuen Platz, sobald die Änderungen übernommen sind.',
  'The records are no longer those that were chosen, so nothing was done. Check them and try again.':
    'Die Datensätze sind nicht mehr die ausgewählten, daher wurde nichts getan. Prüfen Sie sie und versuchen Sie es erneut.',
  'The records changed during the export, so its subtotals would be wrong. Try again.':
    'Die Datensätze haben sich während des Exports geändert, daher wären die Zwischensummen falsch. Versuchen Sie es erneut.',
  'The records could be on any of these sheets: {sheets}. Choose one (option sheet).':
    'Die Datensätze können auf jedem dieser Blätter stehen: {sheets}. Wählen Sie eines (Option sheet).',
  'The records could not be read.': 'Die Datensätze konnten nicht gelesen werden.',
  'The records were still loading, so nothing was done.':
    'Die Datensätze wurden noch geladen, daher ist nichts geschehen.',
  'The request ended before all of it had arrived.':
    'Die Anfrage endete, bevor sie vollständig angekommen war.',
  'The request has a malformed method, address, header or body.':
    'Methode, Adresse, Header oder Inhalt der Anfrage sind fehlerhaft.',
  'The request holds a value that {field} cannot have.':
    'Die Anfrage enthält einen Wert, den {field} nicht haben kann.',
  'The request is nested too deeply.': 'Die Anfrage ist zu tief verschachtelt.',
  'The request is not in version {version} of the protocol, which this endpoint speaks.':
    'Die Anfrage verwendet nicht Version {version} des Protokolls, die dieser Endpunkt spricht.',
  'The request is not valid JSON in UTF-8.': 'Die Anfrage ist kein gültiges JSON in UTF-8.',
  'The request is too large for the database.': 'Die Anfrage ist zu groß für die Datenbank.',
  'The request lacks {path}.': 'In der Anfrage fehlt {path}.',
  'The request must be a JSON object.': 'Die Anfrage muss ein JSON-Objekt sein.',
  'The request must have the content type application/json.':
    'Die Anfrage muss den Inhaltstyp application/json haben.',
  'The request needs "csv" or "xlsx" at {path}.': 'Die Anfrage braucht bei {path} "csv" oder "xlsx".',
  'The request needs "day-first" or "month-first" at {path}.':
    'Die Anfrage braucht bei {path} „day-first“ oder „month-first“.',
  'The request needs "keys" or "labels" at {path}.': 'Die Anfrage braucht bei {path} „keys“ oder „labels“.',
  'The request needs 1 to 64 printable ASCII characters at {path}.':
    'Die Anfrage braucht bei {path} 1 bis 64 druckbare ASCII-Zeichen.',
  'The request needs a comma or a semicolon at {path}.':
    'Die Anfrage braucht bei {path} ein Komma oder ein Semikolon.',
  "The request needs a field's format at {path}.": 'Die Anfrage braucht bei {path} ein Feldformat.',
  'The request needs a language, such as de-CH, at {path}.':
    'Die Anfrage braucht bei {path} eine Sprache wie de-CH.',
  'The request needs a list at {path}.': 'Die Anfrage braucht bei {path} eine Liste.',
  'The request needs a list of two values at {path}.':
    'Die Anfrage braucht bei {path} eine Liste aus zwei Werten.',
  'The request needs a list or an object of values at {path}.':
    'Die Anfrage braucht bei {path} eine Liste oder ein Objekt mit Werten.',
  'The request needs a name or a number at {path}.':
    'Die Anfrage braucht bei {path} einen Namen oder eine Zahl.',
  'The request needs a pair of a name and a value at {path}.':
    'Die Anfrage braucht bei {path} ein Paar aus Name und Wert.',
  'The request needs a point or a comma at {path}.':
    'Die Anfrage braucht bei {path} einen Punkt oder ein Komma.',
  'The request needs a value at {path}: null, a boolean, a number, text, or a well-formed tagged value.':
    'Die Anfrage braucht bei {path} einen Wert: null, einen Wahrheitswert, eine Zahl, Text oder einen wohlgeformten Wert mit Typangabe.',
  'The request needs a whole number, 0 or more, at {path}.':
    'Die Anfrage braucht bei {path} eine ganze Zahl ab 0.',
  'The request needs a whole number, 1 or more, at {path}.':
    'Die Anfrage braucht bei {path} eine ganze Zahl ab 1.',
  'The request needs a year of four digits at {path}.':
    'Die Anfrage braucht bei {path} eine vierstellige Jahreszahl.',
  'The request needs an "operation" of insert, update or delete at {path}.':
    'Die Anfrage braucht bei {path} als "operation" insert, update oder delete.',
  'The request needs an IANA time zone, such as Europe/Oslo, at {path}.':
    'Die Anfrage braucht bei {path} eine IANA-Zeitzone, etwa Europe/Oslo.',
  'The request needs an object at {path}.': 'Die Anfrage braucht bei {path} ein Objekt.',
  'The request needs either "groupBy" or "tree".': 'Die Anfrage braucht entweder „groupBy“ oder „tree“.',
  'The request needs either "key" or "at".': 'Die Anfrage braucht entweder "key" oder "at".',
  'The request needs either "key" or "match".': 'Die Anfrage braucht entweder "key" oder "match".',
  'The request needs either "keys" or "except" at {path}.':
    'Die Anfrage braucht bei {path} entweder "keys" oder "except".',
  'The request needs either "value" or "other" at {path}.':
    'Die Anfrage braucht bei {path} entweder "value" oder "other".',
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.':
    'Die Anfrage braucht bei {path} genau eines von "at", "after", "before" und "end".',
  'The request needs exactly one of "field", "and", "or" and "not" at {path}.':
    'Die Anfrage braucht bei {path} genau eines von "field", "and", "or" und "not".',
  'The request needs exactly one of "key", "record", "under" and "line" at {path}.':
    'Die Anfrage braucht bei {path} genau eines von „key“, „record“, „under“ und „line“.',
  'The request needs local, iso or text at {path}.': 'Die Anfrage braucht bei {path} local, iso oder text.',
  'The request needs sum, avg, min, max or count at {path}.':
    'Die Anfrage braucht bei {path} sum, avg, min, max oder count.',
  'The request needs text at {path}.': 'Die Anfrage braucht bei {path} Text.',
  'The request needs the code of a currency at {path}.': 'Die Anfrage braucht bei {path} einen Währungscode.',
  'The request needs the name of a format at {path}.':
    'Die Anfrage braucht bei {path} den Namen eines Formats.',
  'The request needs true at {path}.': 'Die Anfrage braucht bei {path} true.',
  'The request needs true or false at {path}.': 'Die Anfrage braucht bei {path} true oder false.',
  'The request needs year, quarter, month or day at {path}.':
    'Die Anfrage braucht bei {path} year, quarter, month oder day.',
  'The request reached another server than before, so nothing was saved. Try again.':
    'Die Anfrage hat einen anderen Server erreicht als zuvor, daher wurde nichts gespeichert. Versuchen Sie es erneut.',
  'The request was abandoned.': 'Die Anfrage wurde abgebrochen.',
  'The row has {count} cells, but the header has {width}. Add the separators that are missing.':
    'Die Zeile hat {count} Zellen, die Kopfzeile aber {width}. Ergänzen Sie die fehlenden Trennzeichen.',
  'The row has {count} cells, but the header has {width}. Put quotes around text that holds a separator.':
    'Die Zeile hat {count} Zellen, die Kopfzeile aber {width}. Setzen Sie Text, der ein Trennzeichen enthält, in Anführungszeichen.',
  'The rows of "{source}" cannot be read page by page in this order.':
    'Die Zeilen von „{source}“ lassen sich in dieser Reihenfolge nicht seitenweise lesen.',
  'The server at {endpoint} cannot be reached.': 'Der Server unter {endpoint} ist nicht erreichbar.',
  'The server cannot be reached.': 'Der Server ist nicht erreichbar.',
  'The server cannot tell whether the action was run. Refresh and look at the records: running it after that runs it anew.':
    'Der Server kann nicht feststellen, ob die Aktion ausgeführt wurde. Aktualisieren Sie und prüfen Sie die Datensätze: Danach wird sie beim Ausführen erneut ausgeführt.',
  'The server cannot tell whether the file was imported. Either all of it was, or none. Refresh and look at the records before you import it again.':
    'Der Server kann nicht feststellen, ob die Datei importiert wurde: entweder ganz oder gar nicht. Aktualisieren und prüfen Sie die Datensätze, bevor Sie sie erneut importieren.',
  'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.':
    'Der Server kann nicht feststellen, ob diese Änderung ausgeführt wurde. Ein neuer Versuch ist unbedenklich, da er zuerst mit dem gespeicherten Stand vergleicht.',
  'The server cannot tell whether this change was saved. Check the data before you save it again.':
    'Der Server kann nicht feststellen, ob diese Änderung gespeichert wurde. Prüfen Sie die Daten, bevor Sie erneut speichern.',
  'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.':
    'Der Server kann nicht feststellen, ob dieser Datensatz hinzugefügt wurde. Aktualisieren Sie und suchen Sie ihn unter den gespeicherten Datensätzen: Erneutes Speichern fügt ihn danach hinzu.',
  'The server could not answer the request.': 'Der Server konnte die Anfrage nicht beantworten.',
  'The server is answering too many requests. Try again in a moment.':
    'Der Server bearbeitet zu viele Anfragen. Versuchen Sie es gleich noch einmal.',
  'The server is shutting down. Try again in a moment.':
    'Der Server wird gerade beendet. Versuchen Sie es gleich noch einmal.',
  'The sheet "{sheet}" is empty.': 'Das Blatt „{sheet}“ ist leer.',
  'The sort ends where it needs the name of a field: {spot}':
    'Die Sortierung endet zu früh und braucht noch einen Feldnamen: {spot}',
  'The sort needs ASC, DESC or a comma at character {position}, where it says: {spot}':
    'Die Sortierung braucht bei Zeichen {position} ASC, DESC oder ein Komma; dort steht: {spot}',
  'The sort needs the name of a field at character {position}, where it says: {spot}':
    'Die Sortierung braucht bei Zeichen {position} einen Feldnamen; dort steht: {spot}',
  'The source "{source}" has no key of one field, so a lookup must name the field to store.':
    'Die Quelle „{source}“ hat keinen Schlüssel aus einem einzigen Feld. Zum Nachschlagen muss das zu speichernde Feld genannt werden.',
  'The source "{source}" has no key, so only a row number can place a page.':
    'Die Quelle „{source}“ hat keinen Schlüssel, daher lässt sich eine Seite nur über eine Zeilennummer bestimmen.',
  'The source "{source}" has no key.': 'Die Quelle „{source}“ hat keinen Schlüssel.',
  'The source "{source}" is read-only, because it has no key to tell its records apart.':
    'Die Quelle „{source}“ ist schreibgeschützt, weil kein Schlüssel ihre Datensätze unterscheidet.',
  'The source "{source}" is read-only, because its query names no table to write to.':
    'Die Quelle „{source}“ ist schreibgeschützt, weil ihre Abfrage keine Tabelle zum Schreiben nennt.',
  'The source "{source}" is read-only, because the database cannot write to it.':
    'Die Quelle „{source}“ ist schreibgeschützt, weil die Datenbank nicht in sie schreiben kann.',
  'The source "{source}" is read-only.': 'Die Quelle „{source}“ ist schreibgeschützt.',
  'The source "{source}" needs a value for its parameter {name}.':
    'Die Quelle „{source}“ braucht einen Wert für ihren Parameter {name}.',
  'The source has moved on.': 'Die Quelle zeigt inzwischen andere Datensätze.',
  'The source has no "from" attribute.': 'Die Quelle hat kein Attribut "from".',
  'The source has no records to export.': 'Die Quelle hat keine Datensätze zum Exportieren.',
  'The source is closed or is being edited, so nothing was imported.':
    'Die Quelle ist geschlossen oder wird bearbeitet, daher wurde nichts importiert.',
  'The source is closed.': 'Die Quelle ist geschlossen.',
  'The summaries could not be read. {reason}': 'Die Zusammenfassung konnte nicht gelesen werden. {reason}',
  'The summaries leave out pending changes.':
    'Ausstehende Änderungen sind in der Zusammenfassung nicht enthalten.',
  'The summary "{kind}" needs a field.': 'Die Zusammenfassung „{kind}“ braucht ein Feld.',
  'The table of "{source}" has no transactions, so half an import could be left in it.':
    'Die Tabelle von „{source}“ kennt keine Transaktionen, daher könnte ein halber Import darin zurückbleiben.',
  'The tree is changing too fast to be read. Try again.':
    'Der Baum ändert sich zu schnell, um gelesen zu werden. Versuchen Sie es erneut.',
  'The value at character {position} is not of the type that is needed there: {spot}':
    'Der Wert bei Zeichen {position} hat nicht den dort nötigen Typ: {spot}',
  'The workbook defines entities, which could unpack to any size. Open it in a spreadsheet, and save it again.':
    'Die Arbeitsmappe definiert Entitäten, die entpackt beliebig groß werden können. Öffnen Sie sie in einer Tabellenkalkulation und speichern Sie sie erneut.',
  'The workbook has headings or totals, which are no records. Export it without groups, or copy the records to a new workbook.':
    'Die Arbeitsmappe enthält Überschriften oder Summen, die keine Datensätze sind. Exportieren Sie ohne Gruppen, oder kopieren Sie die Datensätze in eine neue Arbeitsmappe.',
  'The workbook has no sheet "{sheet}". Its sheets are: {sheets}.':
    'Die Arbeitsmappe hat kein Blatt „{sheet}“. Ihre Blätter sind: {sheets}.',
  'The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.':
    'Die Arbeitsmappe ist beschädigt oder unvollständig. Öffnen Sie sie in einer Tabellenkalkulation und speichern Sie sie erneut.',
  'The workbook is protected by a password. Save a copy without one.':
    'Die Arbeitsmappe ist durch ein Kennwort geschützt. Speichern Sie eine Kopie ohne Kennwort.',
  'The workbook, or a part of it, unpacks to more than {limit} bytes. Save the sheet as CSV.':
    'Die Arbeitsmappe oder ein Teil davon ist entpackt größer als {limit} Bytes. Speichern Sie das Blatt als CSV.',
  Theirs: 'Andere',
  'There are more than {limit} groups. Filter the records, or group them more coarsely.':
    'Es gibt mehr als {limit} Gruppen. Filtern Sie die Datensätze, oder gruppieren Sie gröber.',
  'There are no records.': 'Es gibt keine Datensätze.',
  'There is no {table} record for these values of {fields}.':
    'Zu diesen Werten von {fields} gibt es keinen Datensatz in {table}.',
  'There is no {table} record for this {field}.':
    'Zu diesem Wert von {field} gibt es keinen Datensatz in {table}.',
  'There is no <data-source> with the id "{name}".': 'Es gibt keine <data-source> mit der id „{name}“.',
  'There is no <data-source> with the id "{name}". Did you mean "{near}"?':
    'Es gibt keine <data-source> mit der id „{name}“. Meinten Sie „{near}“?',
  'There is no action "{name}" that you may run here.':
    'Es gibt keine Aktion „{name}“, die Sie hier ausführen dürfen.',
  'There is no button "{name}". The buttons are: {names}.':
    'Die Schaltfläche „{name}“ gibt es nicht. Es gibt: {names}.',
  'There is no current record.': 'Es gibt keinen aktuellen Datensatz.',
  'There is no editor "{name}".': 'Den Editor „{name}“ gibt es nicht.',
  'There is no export format "{format}". Use "csv" or "xlsx".':
    'Das Exportformat "{format}" gibt es nicht. Verwenden Sie "csv" oder "xlsx".',
  'There is no field "{name}", which {attribute} names.':
    'Das in {attribute} genannte Feld „{name}“ gibt es nicht.',
  'There is no field "{name}", which {attribute} names. Did you mean "{near}"?':
    'Das in {attribute} genannte Feld „{name}“ gibt es nicht. Meinten Sie „{near}“?',
  'There is no field "{name}".': 'Das Feld „{name}“ gibt es nicht.',
  'There is no field "{name}". Did you mean "{near}"?':
    'Das Feld „{name}“ gibt es nicht. Meinten Sie „{near}“?',
  'There is no field "{name}". Text goes in single quotes.':
    'Es gibt kein Feld „{name}“. Text steht in einfachen Anführungszeichen.',
  'There is no function "{name}" at character {position}. Try: {known}.':
    'Die Funktion „{name}“ bei Zeichen {position} gibt es nicht. Versuchen Sie: {known}.',
  'There is no kind of chart "{kind}". Use bar, line or pie.':
    'Es gibt keine Diagrammart „{kind}“. Verwenden Sie bar, line oder pie.',
  'There is no master record to add this to.':
    'Es gibt keinen Hauptdatensatz, zu dem dies hinzugefügt werden kann.',
  'There is no source "{name}".': 'Die Quelle „{name}“ gibt es nicht.',
  'There is no source "{name}". Did you mean "{near}"?':
    'Die Quelle „{name}“ gibt es nicht. Meinten Sie „{near}“?',
  'There is no summary "{kind}". Use sum, avg, min, max or count.':
    'Die Zusammenfassung "{kind}" gibt es nicht. Verwenden Sie sum, avg, min, max oder count.',
  'There is no tone "{name}". Use danger, warning, success or muted.':
    'Es gibt keinen Ton „{name}“. Verwenden Sie danger, warning, success oder muted.',
  'There is nothing to import.': 'Es gibt nichts zu importieren.',
  'These cells hold more than {size} MB. Select fewer.':
    'Diese Zellen enthalten mehr als {size} MB. Wählen Sie weniger aus.',
  'These groups cannot be made a filter.': 'Nach diesen Gruppen lässt sich nicht filtern.',
  'These rows have moved or changed since they were shown. Refresh, and select them again.':
    'Diese Zeilen wurden seit ihrer Anzeige verschoben oder geändert. Aktualisieren Sie und wählen Sie sie erneut aus.',
  'They will be removed from the database.': 'Sie werden aus der Datenbank entfernt.',
  'This can no longer be undone, because other records would change too.':
    'Dies lässt sich nicht mehr rückgängig machen, weil sich auch andere Datensätze ändern würden.',
  'This cannot be undone, because {field} would not get its former value back.':
    'Dies lässt sich nicht rückgängig machen, weil {field} seinen früheren Wert nicht zurückerhalten würde.',
  'This change, and those before it, cannot be undone.':
    'Diese Änderung und die vorherigen lassen sich nicht rückgängig machen.',
  'This choice for {field} has more than can be filled into {target}.':
    'Diese Auswahl für {field} enthält mehr, als in {target} übernommen werden kann.',
  'This database has no tables or views.': 'Diese Datenbank hat keine Tabellen oder Sichten.',
  'This endpoint does not take requests from pages of another origin, unless its "origins" option lists them.':
    'Dieser Endpunkt nimmt Anfragen von Seiten anderen Ursprungs nur an, wenn seine Option "origins" sie aufführt.',
  'This field': 'Dieses Feld',
  'This import cannot be undone.': 'Dieser Import lässt sich nicht rückgängig machen.',
  'This is a Rowbind endpoint, which takes only POST requests.':
    'Dies ist ein Rowbind-Endpunkt, der nur POST-Anfragen annimmt.',
  "This record is a read-only snapshot. Use the source's setValue(), or clone() it.":
    'Dieser Datensatz ist eine schreibgeschützte Momentaufnahme. Verwenden Sie setValue() der Quelle oder clone().',
  'This record is its own ancestor.': 'Dieser Datensatz ist sich selbst übergeordnet.',
  'This record is locked, and cannot be changed.':
    'Dieser Datensatz ist gesperrt und kann nicht geändert werden.',
  'This record is to be deleted.': 'Dieser Datensatz ist zum Löschen vorgemerkt.',
  'This record may have been added already. Save it or cancel it before you go on.':
    'Dieser Datensatz wurde möglicherweise schon hinzugefügt. Speichern Sie ihn oder brechen Sie ab, bevor Sie fortfahren.',
  'This row belongs elsewhere: its {field} is not that of the records shown here.':
    'Diese Zeile gehört woandershin: Ihr Wert für {field} ist nicht der der hier gezeigten Datensätze.',
  'This row finds no record, and the file lacks what a new one needs: {fields}.':
    'Diese Zeile findet keinen Datensatz, und der Datei fehlt, was ein neuer braucht: {fields}.',
  'This source is read-only.': 'Diese Quelle ist schreibgeschützt.',
  'This table has no source.': 'Diese Tabelle hat keine Quelle.',
  'This write id was already used for other changes.':
    'Diese Schreib-ID wurde bereits für andere Änderungen verwendet.',
  To: 'Bis',
  'To add': 'Hinzuzufügen',
  'To be deleted': 'Zum Löschen vorgemerkt',
  'To change': 'Zu ändern',
  today: 'heute',
  'Too many exports are under way. Try again in a moment.':
    'Es laufen zu viele Exporte. Versuchen Sie es gleich noch einmal.',
  'Too many imports are under way. Try again in a moment.':
    'Es laufen zu viele Importe. Versuchen Sie es gleich noch einmal.',
  'Too many parameters: the source "{source}" takes {count}, and was given {given}.':
    'Zu viele Parameter: Die Quelle „{source}“ erwartet {count} und hat {given} erhalten.',
  'Too many records of "{source}" have the same key to be read page by page.':
    'Zu viele Datensätze von „{source}“ haben denselben Schlüssel, um seitenweise gelesen zu werden.',
  Total: 'Gesamt',
  True: 'Wahr',
  'Try again': 'Erneut versuchen',
  'Type a value, a value after < <= > or >=, or two values with .. between them.':
    'Geben Sie einen Wert ein, einen Wert nach < <= > oder >= oder zwei Werte mit .. dazwischen.',
  Unchanged: 'Unverändert',
  Undo: 'Rückgängig',
  'Undone.': 'Rückgängig gemacht.',
  Unpin: 'Fixierung aufheben',
  Update: 'Ändern',
  Upload: 'Hochladen',
  'Use theirs': 'Andere übernehmen',
  'Value not logged': 'Wert nicht protokolliert',
  Views: 'Sichten',
  Warning: 'Warnung',
  'What is "{example}"?': 'Was ist „{example}“?',
  'What you have entered is not in the database yet.': 'Ihre Eingaben stehen noch nicht in der Datenbank.',
  'What you typed or clicked during the wait was not applied.':
    'Was Sie während des Wartens getippt oder angeklickt haben, wurde nicht übernommen.',
  'Which date is {example}?': 'Welches Datum ist {example}?',
  'Which number is {example}?': 'Welche Zahl ist {example}?',
  'Which text is right?': 'Welcher Text ist richtig?',
  'Will be updated when saved': 'Wird beim Speichern aktualisiert',
  'With problems': 'Mit Problemen',
  Year: 'Jahr',
  'You do not have access to the source "{source}".': 'Sie haben keinen Zugriff auf die Quelle „{source}“.',
  'You do not have access to this database.': 'Sie haben keinen Zugriff auf diese Datenbank.',
  'You may not add records to "{source}".': 'Sie dürfen zu „{source}“ keine Datensätze hinzufügen.',
  'You may not change the records of "{source}".': 'Sie dürfen die Datensätze von „{source}“ nicht ändern.',
  'You may not change the source "{source}".': 'Sie dürfen die Quelle „{source}“ nicht ändern.',
  'You may not delete records from "{source}".': 'Sie dürfen aus „{source}“ keine Datensätze löschen.',
  'You may not see the history of "{source}".': 'Sie dürfen den Verlauf von „{source}“ nicht sehen.',
  'You need to sign in first.': 'Bitte melden Sie sich zuerst an.',
  'You stopped waiting for the server.': 'Sie haben das Warten auf den Server beendet.',
  'You stopped waiting, so the change may or may not have been made. Try again: it will not be made twice.':
    'Sie haben das Warten beendet; ob die Änderung ausgeführt wurde, ist offen. Versuchen Sie es erneut: Sie wird nicht doppelt ausgeführt.',
  'You would have no access to the record after this change.':
    'Nach dieser Änderung hätten Sie keinen Zugriff mehr auf den Datensatz.',
  'Your changes have not been saved.': 'Ihre Änderungen wurden nicht gespeichert.',
};

export default texts;
