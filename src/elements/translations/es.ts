// Spanish, model-translated.
const texts: Readonly<Record<string, string>> = {
  '"{action}" does not apply to {count} of the chosen records, so nothing was done.':
    '«{action}» no se aplica a {count} de los registros elegidos, así que no se ha hecho nada.',
  '"{action}" does not apply to this record.': '«{action}» no se aplica a este registro.',
  '"{action}" may have been run already, and other records are chosen now. Check them, and run it again if you mean these.':
    'Puede que «{action}» ya se haya ejecutado, y ahora hay otros registros elegidos. Revíselos y vuelva a ejecutarla si se refiere a estos.',
  '"{encoding}" is not one of the encodings that can be read, such as windows-1252.':
    '«{encoding}» no es una de las codificaciones que se pueden leer, como windows-1252.',
  '"{locale}" is not a locale, such as de-DE.': '«{locale}» no es una configuración regional, como de-DE.',
  '"{source}" cannot be read: {reason}': 'No se puede leer «{source}»: {reason}',
  '"{text}" could be {first} or {second}. Choose the decimal sign (option decimal or locale).':
    '«{text}» podría ser {first} o {second}. Elija el signo decimal (opción decimal o locale).',
  '"{text}" could be {first} or {second}. Choose the order of day and month (option dateOrder or locale).':
    '«{text}» podría ser {first} o {second}. Elija el orden del día y el mes (opción dateOrder o locale).',
  '"{text}" has a time of day, but the field holds only a date.':
    '«{text}» tiene hora, pero el campo solo admite una fecha.',
  '"{text}" has a time zone, but the field holds none.':
    '«{text}» tiene zona horaria, pero el campo no la admite.',
  '"{text}" has a year of two digits. Write all four, or choose the century (option firstYear).':
    '«{text}» tiene un año de dos cifras. Escriba las cuatro o elija el siglo (opción firstYear).',
  '"{text}" has another decimal sign than "{other}" in row {row}. Correct one, or choose the decimal sign (option decimal).':
    '«{text}» tiene otro signo decimal que «{other}» en la fila {row}. Corrija uno o elija el signo decimal (opción decimal).',
  '"{text}" has day and month in another order than "{other}" in row {row}. Correct one, or choose the order (option dateOrder).':
    '«{text}» tiene el día y el mes en otro orden que «{other}» en la fila {row}. Corrija uno o elija el orden (opción dateOrder).',
  '"{text}" is in another currency than the amounts above it.':
    '«{text}» está en otra moneda que los importes anteriores.',
  '"{text}" is more than one of the choices for {field}.':
    '«{text}» corresponde a más de una opción de {field}.',
  '"{text}" is more than one of the choices for {field}. Give its key instead.':
    '«{text}» corresponde a más de una opción de {field}. Indique su clave en su lugar.',
  '"{text}" is neither true nor false.': '«{text}» no es verdadero ni falso.',
  '"{text}" is not a date, such as 2031-12-24.': '«{text}» no es una fecha, como 2031-12-24.',
  '"{text}" is not a number.': '«{text}» no es un número.',
  '"{text}" is not a time, such as 18:30:00.': '«{text}» no es una hora, como 18:30:00.',
  '"{text}" is not a whole number.': '«{text}» no es un número entero.',
  '"{text}" is not one of: {choices}.': '«{text}» no es uno de estos valores: {choices}.',
  '"{text}" is the key of one choice for {field}, and the label of another. Say which is meant, with the option "lookups".':
    '«{text}» es la clave de una opción de {field} y la etiqueta de otra. Indique cuál es con la opción «lookups».',
  '"Other" combines {count} more groups.': '«Otros» reúne {count} grupos más.',
  '"Other" combines {count} more series.': '«Otros» reúne {count} series más.',
  '"series-by" takes one field, not: {text}': '"series-by" admite un solo campo, no: {text}',
  '(empty)': '(vacío)',
  '{action}: done. Records: {count}.': '{action}: hecho. Registros: {count}.',
  '{attribute} must be a whole number from 1 to {most}.':
    '{attribute} debe ser un número entero entre 1 y {most}.',
  '{attribute}, at character {position}: {reason}': '{attribute}, en el carácter {position}: {reason}',
  '{attribute}: "{name}" is computed, and cannot be filled in.':
    '{attribute}: «{name}» es un campo calculado y no se puede rellenar.',
  '{attribute}: "{source}" has no field "{name}".': '{attribute}: «{source}» no tiene el campo «{name}».',
  '{attribute}: "{source}" has no field "{name}". Did you mean "{near}"?':
    '{attribute}: «{source}» no tiene el campo «{name}». ¿Quería decir «{near}»?',
  '{attribute}: {reason}': '{attribute}: {reason}',
  '{attribute}="{text}" is not a list of detailField=masterField pairs.':
    '{attribute}="{text}" no es una lista de pares detailField=masterField.',
  '{attribute}="{text}" is not a list of field=field pairs.':
    '{attribute}="{text}" no es una lista de pares campo=campo.',
  '{column} contains "{text}"': '{column} contiene «{text}»',
  '{column} is {value}': '{column} es {value}',
  '{column} is from {from} to {to}': '{column} de {from} a {to}',
  '{column} is hidden.': 'La columna {column} está oculta.',
  '{column} is none of {count} values': '{column} no es ninguno de {count} valores',
  '{column} is not NULL': '{column} no es NULL',
  '{column} is now column {number} of {count}.': '{column} es ahora la columna {number} de {count}.',
  '{column} is NULL': '{column} es NULL',
  '{column} is pinned.': 'La columna {column} está fijada.',
  '{column} is unpinned.': 'La columna {column} ya no está fijada.',
  '{count} changes saved.': '{count} cambios guardados.',
  '{count} records deleted.': '{count} registros eliminados.',
  '{count} records saved.': '{count} registros guardados.',
  '{endpoint} did not answer as a Rowbind endpoint does (HTTP status {status}).':
    '{endpoint} no respondió como un punto de acceso de Rowbind (estado HTTP {status}).',
  '{endpoint} did not answer within {seconds} seconds.': '{endpoint} no respondió en {seconds} segundos.',
  '{field} (day)': '{field} (día)',
  '{field} (month)': '{field} (mes)',
  '{field} (quarter)': '{field} (trimestre)',
  '{field} (read-only)': '{field} (solo lectura)',
  '{field} (year)': '{field} (año)',
  '{field} can have at most {digits} digits before the decimal point.':
    '{field} admite como máximo {digits} dígitos en la parte entera.',
  '{field} can have at most {digits} digits.': '{field} admite como máximo {digits} dígitos.',
  '{field} can have at most {limit} links.': '{field} puede tener como máximo {limit} vínculos.',
  '{field} can have at most {scale} decimal places of a second.':
    '{field} admite como máximo {scale} decimales de segundo.',
  '{field} can have at most {scale} decimal places.': '{field} admite como máximo {scale} decimales.',
  '{field} can hold at most {length} bytes.': '{field} admite como máximo {length} bytes.',
  '{field} can hold at most {length} characters.': '{field} admite como máximo {length} caracteres.',
  '{field} can only be searched for text.': 'En {field} solo se puede buscar texto.',
  '{field} cannot be compared with {other}.': '{field} no se puede comparar con {other}.',
  '{field} cannot be greater or less than NULL.': '{field} no puede ser mayor ni menor que NULL.',
  '{field} cannot be set until the record has been saved.':
    'No se puede asignar {field} hasta guardar el registro.',
  '{field} cannot be the record itself, or one below it.':
    '{field} no puede ser el propio registro ni uno que esté debajo de él.',
  '{field} cannot end with a space.': '{field} no puede terminar en un espacio.',
  '{field} cannot have the summary "{kind}".': '{field} no admite el resumen "{kind}".',
  '{field} cannot hold the NUL character.': '{field} no puede contener el carácter NUL.',
  '{field} cannot hold this number exactly. Use fewer digits.':
    '{field} no puede guardar este número con exactitud. Use menos dígitos.',
  '{field} cannot hold this value.': '{field} no admite este valor.',
  '{field} has a value that is too long for Excel, whose cells hold {limit} characters. Leave it out, or export CSV.':
    '{field} tiene un valor demasiado largo para Excel, cuyas celdas admiten {limit} caracteres. Omita el campo o exporte en CSV.',
  '{field} has no foreign key to a declared source.':
    '{field} no tiene clave externa a una fuente declarada.',
  '{field} has no foreign key to look up. Name a source in "lookup-from".':
    '{field} no tiene clave externa que consultar. Indique una fuente en "lookup-from".',
  '{field} has no order, so it has no least or greatest value.':
    '{field} no tiene orden, así que no tiene valor mínimo ni máximo.',
  '{field} has the key "{key}" twice in one object.':
    '{field} tiene la clave «{key}» dos veces en un objeto.',
  '{field} holds a broken character.': '{field} contiene un carácter dañado.',
  '{field} holds bytes, and cannot be searched for text.':
    '{field} contiene bytes y no admite búsquedas de texto.',
  '{field} holds no dates, so it has no year, quarter, month or day.':
    '{field} no contiene fechas, así que no tiene año, trimestre, mes ni día.',
  '{field} holds no numbers, so a chart cannot show its "{kind}".':
    '{field} no contiene números, así que un gráfico no puede mostrar su «{kind}».',
  '{field} holds no numbers, so it has no sum or average.':
    '{field} no contiene números, así que no tiene suma ni media.',
  '{field} is a list of links, which cannot be sorted, filtered or exported.':
    '{field} es una lista de vínculos, que no se puede ordenar, filtrar ni exportar.',
  '{field} is a time that does not exist in your time zone.':
    '{field} es una hora que no existe en su zona horaria.',
  '{field} is given two different values.': '{field} recibe dos valores distintos.',
  '{field} is incomplete or not valid.': '{field} está incompleto o no es válido.',
  '{field} is larger than the limit of {bytes} bytes.': '{field} supera el límite de {bytes} bytes.',
  '{field} is locked in this record.': '{field} está bloqueado en este registro.',
  '{field} is no foreign key to the same source, so it makes no tree.':
    '{field} no es una clave externa a la misma fuente, así que no forma un árbol.',
  '{field} is not in the right form.': '{field} no tiene el formato correcto.',
  '{field} is not in the right form. {help}': '{field} no tiene el formato correcto. {help}',
  '{field} is not in the table of the key that it refers to, so a move cannot be checked.':
    '{field} no está en la tabla de la clave a la que hace referencia, así que no se puede comprobar un movimiento.',
  '{field} is not stored, so it cannot find a record.':
    '{field} no se almacena, así que no sirve para buscar un registro.',
  '{field} is read-only.': '{field} es de solo lectura.',
  '{field} is required.': '{field} es obligatorio.',
  '{field} is set by the master record.': '{field} lo determina el registro maestro.',
  '{field} is too long to link a detail by.': '{field} es demasiado largo para vincular un detalle.',
  '{field} is too long to pass on to another record.':
    '{field} es demasiado largo para pasarlo a otro registro.',
  '{field} may refer to any of: {sources}. Name one in its option "references".':
    '{field} puede hacer referencia a cualquiera de: {sources}. Indique una en su opción "references".',
  '{field} must be a date and time with a zone, such as 2031-12-24T18:30:00Z.':
    '{field} debe ser una fecha y hora con zona, como 2031-12-24T18:30:00Z.',
  '{field} must be a date and time, such as {example}.': '{field} debe ser una fecha y hora, como {example}.',
  '{field} must be a date and time, such as 2031-12-24 18:30:00.':
    '{field} debe ser una fecha y hora, como 2031-12-24 18:30:00.',
  '{field} must be a date, such as {example}.': '{field} debe ser una fecha, como {example}.',
  '{field} must be a date, such as 2031-12-24.': '{field} debe ser una fecha, como 2031-12-24.',
  '{field} must be a finite number.': '{field} debe ser un número finito.',
  '{field} must be a list of keys.': '{field} debe ser una lista de claves.',
  '{field} must be a list, with commas, of: {choices}.':
    '{field} debe ser una lista, separada por comas, de: {choices}.',
  '{field} must be a number, such as {example}.': '{field} debe ser un número, como {example}.',
  '{field} must be a number.': '{field} debe ser un número.',
  '{field} must be a time, such as {example}.': '{field} debe ser una hora, como {example}.',
  '{field} must be a time, such as 18:30:00.': '{field} debe ser una hora, como 18:30:00.',
  '{field} must be a whole number.': '{field} debe ser un número entero.',
  '{field} must be at least {min}.': '{field} debe ser como mínimo {min}.',
  '{field} must be at most {max}.': '{field} debe ser como máximo {max}.',
  '{field} must be between {min} and {max}.': '{field} debe estar entre {min} y {max}.',
  '{field} must be bytes in hexadecimal, such as 0x1f8b.':
    '{field} debe contener bytes en hexadecimal, como 0x1f8b.',
  '{field} must be bytes.': '{field} debe contener bytes.',
  '{field} must be chosen from the list.': '{field} debe elegirse de la lista.',
  '{field} must be loaded before it is edited.': 'Hay que cargar {field} antes de editarlo.',
  '{field} must be one of: {choices}.': '{field} debe ser uno de estos valores: {choices}.',
  '{field} must be text.': '{field} debe ser texto.',
  '{field} must be true or false.': '{field} debe ser verdadero o falso.',
  '{field} must be true, false or a small whole number.':
    '{field} debe ser Verdadero, Falso o un número entero pequeño.',
  '{field} must be valid JSON text.': '{field} debe ser texto JSON válido.',
  '{field} must be well-known text, such as POINT(10.75 59.91).':
    '{field} debe ser texto WKT, como POINT(10.75 59.91).',
  '{field} must have exactly {length} bytes.': '{field} debe tener exactamente {length} bytes.',
  '{field} must not be after {max}.': '{field} no puede ser posterior a {max}.',
  '{field} must not be before {min}.': '{field} no puede ser anterior a {min}.',
  '{field} refers to {table}, which is not a source.':
    '{field} hace referencia a {table}, que no es una fuente.',
  '{field}: {reason}': '{field}: {reason}',
  '{field}: {value}': '{field}: {value}',
  '{fields} are required.': '{fields} son obligatorios.',
  '{fields} cannot hold these values.': '{fields} no admiten estos valores.',
  '{figure} by {groups}': '{figure} por {groups}',
  '{index} is not the number of a record.': '{index} no es un número de registro.',
  '{name} added.': 'Se ha añadido {name}.',
  '{name} removed.': 'Se ha quitado {name}.',
  '{number} of {count}': '{number} de {count}',
  '{number}, changed, not committed': '{number}, modificada, sin confirmar',
  '{number}, editing': '{number}, en edición',
  '{number}, new, not committed': '{number}, nueva, sin confirmar',
  '{number}, refused': '{number}, rechazada',
  '{number}, to be deleted': '{number}, marcada para eliminarse',
  '{option}="{value}" does not suit {field}, whose type is {type}.':
    '{option}="{value}" no sirve para {field}, cuyo tipo es {type}.',
  '{option}="{value}" of {field} is not understood. Try: {example}':
    'No se entiende {option}="{value}" de {field}. Pruebe: {example}',
  '{reason} {outcome}': '{reason} {outcome}',
  '{reason} This concerns {source} ({key}), which is not shown.':
    '{reason} Afecta a {source} ({key}), que no se muestra.',
  '{record} is moved.': 'Se movió {record}.',
  '{size} B': '{size} B',
  '{size} kB': '{size} kB',
  '{size} MB': '{size} MB',
  '{source} (cannot be read)': '{source} (no se puede leer)',
  '{summary} of {field}': '{summary} de {field}',
  '{text} has lost digits in the spreadsheet. Format the column as text, and enter them again.':
    '{text} ha perdido dígitos en la hoja de cálculo. Dé formato de texto a la columna y vuelva a escribirlos.',
  '{text} has lost digits. Make the spreadsheet show all of them, and copy again.':
    '{text} ha perdido dígitos. Haga que la hoja de cálculo los muestre todos y vuelva a copiar.',
  'A <data-chart> needs a "group-by".': 'Un <data-chart> necesita un "group-by".',
  'A <data-field> needs a "field".': 'Un <data-field> necesita un "field".',
  'A <data-list> needs a <template> or a "renderer".':
    'Un <data-list> necesita un <template> o un "renderer".',
  'A <data-pivot> needs a "row-by" or a "column-by".': 'Un <data-pivot> necesita «row-by» o «column-by».',
  'A <data-summary> needs a "field".': 'Un <data-summary> necesita un "field".',
  'A batch holds at most {limit} records. Commit it first.':
    'Un lote admite como máximo {limit} registros. Confírmelo primero.',
  'A batch is one transaction, so all of its sources must have one endpoint.':
    'Un lote es una sola transacción, así que todas sus fuentes deben tener el mismo punto de acceso.',
  "A browser's form shows the current record of its source. For another, make a DataForm.":
    'El formulario de un data-browser muestra el registro actual de su fuente. Para otro, cree un DataForm.',
  'A caption can be at most {limit} characters long.':
    'Un rótulo puede tener como máximo {limit} caracteres.',
  'A cell or a row of the file holds more than {limit} bytes.':
    'Una celda o una fila del archivo contiene más de {limit} bytes.',
  'A condition is missing.': 'Falta una condición.',
  'A condition is needed at character {position}, where it says: {spot}':
    'Se necesita una condición en el carácter {position}, donde dice: {spot}',
  'A date is needed at character {position}, where it says: {spot}':
    'Se necesita una fecha en el carácter {position}, donde dice: {spot}',
  'A field cannot hold the value that it was given.': 'Un campo no admite el valor que recibió.',
  'A file can have at most {limit} columns.': 'Un archivo puede tener como máximo {limit} columnas.',
  'A file can have at most {limit} records. Split it into several.':
    'Un archivo puede tener como máximo {limit} registros. Divídalo en varios.',
  'A file to import can be at most {limit} bytes long.':
    'Un archivo para importar puede tener como máximo {limit} bytes.',
  'A filter can be at most {limit} characters long.': 'Un filtro puede tener como máximo {limit} caracteres.',
  'A filter can be nested at most {limit} levels deep.':
    'Un filtro admite como máximo {limit} niveles de anidamiento.',
  'A filter can have at most {limit} conditions.': 'Un filtro admite como máximo {limit} condiciones.',
  'A filter or parameter has the value {value}.': 'Un filtro o parámetro tiene el valor {value}.',
  'A grouping can have at most {limit} levels.': 'Una agrupación puede tener como máximo {limit} niveles.',
  'A key': 'Una clave',
  'A key needs one value for each of: {fields}.': 'Una clave necesita un valor para cada uno de: {fields}.',
  'A label': 'Una etiqueta',
  'A lookup needs a <data-source>.': 'Una lista de consulta necesita un <data-source>.',
  'A master must be another source.': 'La fuente maestra debe ser otra fuente.',
  'A new record needs {field}, which the file has no column for.':
    'Un registro nuevo necesita {field}, y el archivo no tiene esa columna.',
  'A number is needed at character {position}, where it says: {spot}':
    'Se necesita un número en el carácter {position}, donde dice: {spot}',
  'A part of this page did not load. Check the connection.':
    'Una parte de esta página no se ha cargado. Compruebe la conexión.',
  'A pie cannot show a negative figure, and "{group}" has {figure}. Use bars.':
    'Un gráfico circular no puede mostrar una cifra negativa, y «{group}» tiene {figure}. Use barras.',
  'A pie has no "series-by". Use bars or lines.':
    'Un gráfico circular no tiene "series-by". Use barras o líneas.',
  'A query can have ? or :name parameters, but not both. Write ?? for the ? of an operator.':
    'Una consulta puede tener parámetros ? o :name, pero no ambos. Escriba ?? para el ? de un operador.',
  'A query must be one SELECT statement.': 'Una consulta debe ser una sola sentencia SELECT.',
  'A quote in row {row} is never closed. Close it, or double it if it is part of the text.':
    'Unas comillas de la fila {row} no se cierran. Ciérrelas, o duplíquelas si forman parte del texto.',
  'A range can have at most {limit} rows. Filter them, and select all.':
    'Un rango puede tener como máximo {limit} filas. Fíltrelas y selecciónelas todas.',
  'A related field can follow at most {limit} foreign keys.':
    'Un campo relacionado puede seguir como máximo {limit} claves externas.',
  'A request can ask for at most {limit} labels.': 'Una solicitud puede pedir como máximo {limit} etiquetas.',
  'A request can be at most {limit} bytes long.': 'Una solicitud puede tener como máximo {limit} bytes.',
  'A request can have at most {limit} parameters.': 'Una solicitud admite como máximo {limit} parámetros.',
  'A request can have at most {limit} parts.': 'Una solicitud admite como máximo {limit} partes.',
  'A request can list at most {limit} fields.': 'Una solicitud puede indicar como máximo {limit} campos.',
  'A request can listen to at most {limit} sources.':
    'Una solicitud puede seguir como máximo {limit} fuentes.',
  'A request can name at most {limit} related fields.':
    'Una solicitud puede nombrar como máximo {limit} campos relacionados.',
  'A request can name at most {limit} rows or groups.':
    'Una solicitud puede nombrar como máximo {limit} filas o grupos.',
  'A required value is missing.': 'Falta un valor obligatorio.',
  'A sheet can have at most {limit} merged cells. Save the sheet as CSV.':
    'Una hoja puede tener como máximo {limit} celdas combinadas. Guarde la hoja como CSV.',
  'A sort can be at most {limit} characters long.': 'Un orden puede tener como máximo {limit} caracteres.',
  'A source cannot be its own master, directly or through others.':
    'Una fuente no puede ser su propia maestra, ni directamente ni a través de otras.',
  'A source must be a <data-source> or its id.': 'Una fuente debe ser un <data-source> o su id.',
  'A text to search for can be at most {limit} characters long.':
    'El texto que se busca puede tener como máximo {limit} caracteres.',
  'A total of details, as at character {position}, can be declared only on the server: {spot}':
    'Un total de detalles, como el del carácter {position}, solo puede declararse en el servidor: {spot}',
  'A tree can have at most {limit} records.': 'Un árbol puede tener como máximo {limit} registros.',
  'A value can come only from an earlier insert or update of the same write.':
    'Un valor solo puede proceder de una inserción o modificación anterior de la misma escritura.',
  'A value is missing.': 'Falta un valor.',
  'A whole number of days is needed at character {position}, where it says: {spot}':
    'Se necesita un número entero de días en el carácter {position}, donde dice: {spot}',
  'A workbook can have at most {limit} parts. Save the sheet as CSV.':
    'Un libro puede tener como máximo {limit} partes. Guarde la hoja como CSV.',
  'A workbook can have at most {limit} styles. Save the sheet as CSV.':
    'Un libro puede tener como máximo {limit} estilos. Guarde la hoja como CSV.',
  'Active filters': 'Filtros activos',
  'Add again': 'Añadir de nuevo',
  'Add child': 'Añadir un subordinado',
  'Add these records again?': '¿Añadir estos registros de nuevo?',
  'Add this record again?': '¿Añadir este registro de nuevo?',
  'Add…': 'Añadir…',
  Added: 'Añadido',
  All: 'Todos',
  'All figures are zero.': 'Todas las cifras son cero.',
  'All records are selected.': 'Todos los registros están seleccionados.',
  'An action can run on at most {limit} records.':
    'Una acción puede aplicarse como máximo a {limit} registros.',
  'An export can list {field} at most {limit} times.':
    'Una exportación puede incluir {field} como máximo {limit} veces.',
  'An export needs at least one field.': 'Una exportación necesita al menos un campo.',
  'An export needs one entry of "summaries" for each field, and one of "levels" for each level.':
    'Una exportación necesita una entrada de «summaries» por cada campo y una de «levels» por cada nivel.',
  'An export needs one header for each field.': 'Una exportación necesita un encabezado por campo.',
  'An expression can be at most {limit} characters long.':
    'Una expresión puede tener como máximo {limit} caracteres.',
  'An expression can be nested at most {limit} levels deep.':
    'Una expresión puede anidarse como máximo {limit} niveles.',
  'An expression can have at most {limit} operators and functions.':
    'Una expresión puede tener como máximo {limit} operadores y funciones.',
  'An expression can have at most {limit} parts.': 'Una expresión puede tener como máximo {limit} partes.',
  'An import is saved at once, with no commit.': 'Una importación se guarda de inmediato, sin confirmar.',
  'An import needs a File or a Blob.': 'Una importación necesita un File o un Blob.',
  'An upload needs a line of JSON before its file.':
    'Una subida necesita una línea de JSON antes de su archivo.',
  'Another record already has these values.': 'Otro registro ya tiene estos valores.',
  'Another record became current, so what you typed or clicked was not applied.':
    'Otro registro pasó a ser el actual, así que no se aplicó lo que escribió o pulsó.',
  'Another record has the same values of {fields}.': 'Otro registro tiene los mismos valores de {fields}.',
  'Another record has this {field}.': 'Otro registro ya tiene este valor de {field}.',
  'Another table arranges these records in its own way. Give each table a source of its own.':
    'Otra tabla organiza estos registros de otro modo. Dé a cada tabla su propia fuente.',
  'Answer the question above to go on.': 'Responda a la pregunta de arriba para continuar.',
  'At most {limit} records can be changed at once.':
    'Se pueden modificar como máximo {limit} registros a la vez.',
  'At most {limit} rows can be changed at once.': 'Se pueden modificar como máximo {limit} filas a la vez.',
  'At most {limit} rows can be copied at once. For more, export them.':
    'Se pueden copiar como máximo {limit} filas a la vez. Para más, expórtelas.',
  'At most {size} MB can be pasted at once.': 'Se pueden pegar como máximo {size} MB a la vez.',
  auto: 'auto',
  Automatic: 'Automático',
  Avg: 'Media',
  Batch: 'Lote',
  'by {fields}': 'por {fields}',
  Cancel: 'Cancelar',
  Changed: 'Modificado',
  'changed to': 'cambiado a',
  'Checking the rows…': 'Comprobando las filas…',
  'Choose a date': 'Elegir una fecha',
  'Choose a file…': 'Elegir un archivo…',
  'Choose a time': 'Elegir una hora',
  'Choose another…': 'Elegir otro…',
  'Choose columns': 'Elegir columnas',
  'Choose the new parent of {record}.': 'Elija el nuevo superior de {record}.',
  'Choose whose values to keep. Your changes to other fields are saved either way.':
    'Elija qué valores conservar. Sus cambios en otros campos se guardan en ambos casos.',
  'Choose…': 'Elegir…',
  Clear: 'Borrar',
  'Clear all': 'Quitar todos',
  'Clear the filter: {filter}': 'Quitar el filtro: {filter}',
  Close: 'Cerrar',
  'Collapse all': 'Contraer todo',
  Column: 'Columna',
  'Column {number}': 'Columna {number}',
  Columns: 'Columnas',
  'Columns that are not imported: {columns}.': 'Columnas que no se importan: {columns}.',
  Commit: 'Confirmar',
  'Commit or roll back the pending changes first.': 'Primero confirme o descarte los cambios pendientes.',
  'Contains…': 'Contiene…',
  'Copied.': 'Copiado.',
  Copy: 'Copiar',
  'Copying…': 'Copiando…',
  Count: 'Recuento',
  Danger: 'Crítico',
  Day: 'Día',
  'Decimal comma': 'Coma decimal',
  'Decimal point': 'Punto decimal',
  'Default: {value}': 'Predeterminado: {value}',
  'Default: empty': 'Predeterminado: vacío',
  'Default: now': 'Predeterminado: ahora',
  'Default: today': 'Predeterminado: hoy',
  Delete: 'Eliminar',
  'Delete {count} records?': '¿Eliminar {count} registros?',
  'Delete anyway': 'Eliminar de todos modos',
  'Delete the selected rows': 'Eliminar las filas seleccionadas',
  'Delete this record?': '¿Eliminar este registro?',
  Deleted: 'Eliminado',
  'Deleting…': 'Eliminando…',
  Descending: 'Descendente',
  Discard: 'Descartar',
  'Discard mine': 'Descartar el mío',
  'Discard the pending changes to {count} records?':
    '¿Descartar los cambios pendientes de {count} registros?',
  'Discard the pending changes?': '¿Descartar los cambios pendientes?',
  'Discard this new record?': '¿Descartar este nuevo registro?',
  'Discard your changes?': '¿Descartar los cambios?',
  Dismiss: 'Cerrar',
  'Do the same for all {count} records in conflict': 'Hacer lo mismo con los {count} registros en conflicto',
  Done: 'Listo',
  Download: 'Descargar',
  'Drag a column here to group by it': 'Arrastre aquí una columna para agrupar por ella',
  'Drop a CSV or Excel file here': 'Suelte aquí un archivo CSV o de Excel',
  'Drop the file to import it': 'Suelte el archivo para importarlo',
  Duplicate: 'Duplicar',
  Edit: 'Editar',
  Editing: 'En edición',
  Empty: 'Vacío',
  'Empty the cells': 'Vaciar las celdas',
  'Emptying…': 'Vaciando…',
  'Exact value': 'Valor exacto',
  'Expand all': 'Expandir todo',
  Export: 'Exportar',
  'Export cancelled.': 'Exportación cancelada.',
  'Export to Excel': 'Exportar a Excel',
  'Exported {name}.': 'Se exportó {name}.',
  'Exporting…': 'Exportando…',
  'Exporting… {done}': 'Exportando… {done}',
  False: 'Falso',
  Field: 'Campo',
  'Field for {column}': 'Campo para {column}',
  Filter: 'Filtro',
  'Filter {column}': 'Filtrar {column}',
  'Filter from the address': 'Filtro de la dirección',
  'Filter options for {column}': 'Opciones de filtro de {column}',
  Find: 'Buscar',
  'Find existing records by {column}': 'Buscar registros existentes por {column}',
  'Finds records': 'Busca registros',
  First: 'Primero',
  'Fit to content': 'Ajustar al contenido',
  'Found in {field}.': 'Encontrado en {field}.',
  From: 'Desde',
  Group: 'Grupo',
  'Group by this column': 'Agrupar por esta columna',
  'Grouped by': 'Agrupado por',
  'Grouped by {fields}.': 'Agrupado por {fields}.',
  Hide: 'Ocultar',
  History: 'Historial',
  'History of {record}': 'Historial de {record}',
  'Hold changes, and write them all in one transaction':
    'Retener los cambios y escribirlos todos en una transacción',
  'If other records belong to it, they will be deleted too, and that cannot be undone.':
    'Si hay otros registros que le pertenecen, también se eliminarán, y eso no se puede deshacer.',
  'If other records belong to them, those will be deleted too, and that cannot be undone.':
    'Si hay otros registros que les pertenecen, también se eliminarán, y eso no se puede deshacer.',
  Import: 'Importar',
  'Import finished. Added: {inserted}. Changed: {updated}.':
    'Importación terminada. Añadidos: {inserted}. Modificados: {updated}.',
  'Import finished. Added: {inserted}. Changed: {updated}. Left out: {invalid}.':
    'Importación terminada. Añadidos: {inserted}. Modificados: {updated}. Omitidos: {invalid}.',
  'Import into {source}': 'Importar en {source}',
  'Import one file at a time.': 'Importe los archivos de uno en uno.',
  'Importing…': 'Importando…',
  'In this order, only a row number can place a page.':
    'En este orden, solo un número de fila puede situar una página.',
  'In which years is {example}?': '¿En qué años cae {example}?',
  Indent: 'Aumentar sangría',
  Insert: 'Insertar',
  'Is not NULL': 'No es NULL',
  'Is NULL': 'Es NULL',
  'It has not been deleted.': 'No se ha eliminado.',
  'It is not clear which field of {through} holds the links. Name it in "field".':
    'No está claro qué campo de {through} contiene los vínculos. Indíquelo en "field".',
  'It is not known whether an earlier attempt saved the change.':
    'No se sabe si un intento anterior guardó el cambio.',
  'It may not be possible to undo this import.': 'Puede que esta importación no se pueda deshacer.',
  'It will be removed from the database.': 'Se quitará de la base de datos.',
  Keep: 'Conservar',
  'Keep editing': 'Seguir editando',
  'Keep theirs': 'Conservar el suyo',
  Last: 'Último',
  'Leave out the rows with problems': 'Omitir las filas con problemas',
  'Live updates are not available. {reason}': 'Las actualizaciones en directo no están disponibles. {reason}',
  'Loading…': 'Cargando…',
  'locate() needs the value of at least one field.': 'locate() necesita el valor de al menos un campo.',
  Max: 'Máx.',
  'Menu for {column}': 'Menú de {column}',
  Min: 'Mín.',
  Mine: 'Mío',
  Month: 'Mes',
  'More than one record has this {fields}.': 'Más de un registro tiene este valor de {fields}.',
  'Move down a level': 'Bajar un nivel',
  'Move here': 'Mover aquí',
  'Move left': 'Mover a la izquierda',
  'Move right': 'Mover a la derecha',
  'Move to the top level': 'Mover al nivel superior',
  'Move up a level': 'Subir un nivel',
  'Move…': 'Mover…',
  Muted: 'Secundario',
  New: 'Nuevo',
  'New record': 'Nuevo registro',
  Next: 'Siguiente',
  'No {table} record is joined to this one, so {field} cannot be set.':
    'No hay ningún registro de {table} unido a este, así que no se puede asignar {field}.',
  'No answer came from {endpoint}, so the change may or may not have been made. Try again: it will not be made twice.':
    '{endpoint} no respondió, así que no se sabe si se hizo el cambio. Vuelva a intentarlo: no se hará dos veces.',
  'No changes have been logged.': 'No se ha registrado ningún cambio.',
  'No column finds records, so every row is added as a new one.':
    'Ninguna columna busca registros, así que cada fila se añade como uno nuevo.',
  'No column of the file has the name of a field that can be written. Add a header row, or choose the fields.':
    'Ninguna columna del archivo tiene el nombre de un campo que se pueda escribir. Añada una fila de encabezados o elija los campos.',
  'No foreign key joins {detail} and {master}. Name the fields with link="detailField=masterField".':
    'Ninguna clave externa une {detail} y {master}. Indique los campos con link="detailField=masterField".',
  'No foreign key leads from {detail} to {master}.': 'Ninguna clave externa lleva de {detail} a {master}.',
  'No pending changes': 'No hay cambios pendientes',
  'No record': 'Ningún registro',
  'No record has this {field}, and a new one cannot be given it.':
    'Ningún registro tiene este valor de {field}, y no se le puede dar a uno nuevo.',
  'No record is chosen.': 'No hay ningún registro elegido.',
  'No records': 'Sin registros',
  'No records match the filters.': 'Ningún registro coincide con los filtros.',
  'Not committed': 'Sin confirmar',
  'Not grouped.': 'Sin agrupar.',
  'Not imported': 'No se importa',
  'Nothing is removed from the database until you commit.':
    'No se quita nada de la base de datos hasta que confirme.',
  'Nothing matches.': 'No hay coincidencias.',
  'Nothing was added, since it may be there already.': 'No se añadió nada, porque puede que ya exista.',
  'Nothing was changed.': 'No se modificó nada.',
  'Nothing was deleted.': 'No se eliminó nada.',
  'Nothing was pasted.': 'No se pegó nada.',
  now: 'ahora',
  NULL: 'NULL',
  'Number of records': 'Número de registros',
  'One write can hold at most {limit} changes.': 'Una escritura admite como máximo {limit} cambios.',
  'Only a tree can be read by a list of row numbers.':
    'Solo un árbol se puede leer con una lista de números de fila.',
  'Only rows {first} to {last} are shown.': 'Solo se muestran las filas {first} a {last}.',
  'Only rows {first} to {last} of {count} are shown.':
    'Solo se muestran las filas {first} a {last} de {count}.',
  'Only the beginning of {field} was sent, which cannot be saved.':
    'Solo se envió el principio de {field}, que no se puede guardar.',
  'Only the first {shown} of {count} columns are shown. The totals cover all of them.':
    'Solo se muestran las primeras {shown} de {count} columnas. Los totales las incluyen todas.',
  'Only the first {shown} of {count} rows are shown. The totals cover all of them.':
    'Solo se muestran las primeras {shown} de {count} filas. Los totales las incluyen todas.',
  'Open {field}': 'Abrir {field}',
  'Open the link': 'Abrir el enlace',
  Original: 'Original',
  Other: 'Otros',
  Outdent: 'Reducir sangría',
  'Outside the filter': 'Fuera del filtro',
  'params must be a JSON array or object, not: {text}':
    'params debe ser una matriz o un objeto JSON, no: {text}',
  Paste: 'Pegar',
  'Pasting…': 'Pegando…',
  'Pending change': 'Cambio pendiente',
  'Pending changes: {count}': 'Cambios pendientes: {count}',
  'Pending delete': 'Eliminación pendiente',
  'Picture in {field}': 'Imagen de {field}',
  Pin: 'Fijar',
  Preview: 'Vista previa',
  'Preview of the first rows': 'Vista previa de las primeras filas',
  Previous: 'Anterior',
  Print: 'Imprimir',
  Problem: 'Problema',
  Problems: 'Problemas',
  'Q{number}': 'T{number}',
  Quarter: 'Trimestre',
  Queries: 'Consultas',
  'Read-only, not imported': 'Solo lectura, no se importa',
  'Reading the file…': 'Leyendo el archivo…',
  Record: 'Registro',
  'Record {number}': 'Registro {number}',
  'Record {number} of {count}': 'Registro {number} de {count}',
  'Record deleted.': 'Registro eliminado.',
  'Record saved.': 'Registro guardado.',
  Records: 'Registros',
  'Records are to be found by {field}, which the file has no column for.':
    'Los registros deben buscarse por {field}, y el archivo no tiene esa columna.',
  'Records cannot be added here.': 'Aquí no se pueden añadir registros.',
  'Records cannot be both grouped and shown as a tree.':
    'Los registros no se pueden agrupar y mostrar como árbol a la vez.',
  'Records cannot be changed here.': 'Aquí no se pueden modificar registros.',
  'Records cannot be deleted here.': 'Aquí no se pueden eliminar registros.',
  'Records cannot be grouped by {field}, which has a value of over {limit} characters.':
    'No se puede agrupar por {field}, que tiene un valor de más de {limit} caracteres.',
  'Records cannot be grouped by {field}.': 'Los registros no se pueden agrupar por {field}.',
  'Records cannot be selected here, because the source has no key.':
    'Aquí no se pueden seleccionar registros porque la fuente no tiene clave.',
  'Records found: {count}': 'Registros encontrados: {count}',
  'Records in {table} still refer to this one.': 'Aún hay registros de {table} que hacen referencia a este.',
  'Records that refer to this one': 'Registros que hacen referencia a este',
  'Records: {count}': 'Registros: {count}',
  Redo: 'Rehacer',
  'Redone.': 'Rehecho.',
  Refresh: 'Actualizar',
  'refresh() takes "data", "columns" or "all", not "{what}".':
    'refresh() admite "data", "columns" o "all", no "{what}".',
  'Remove {name}': 'Quitar {name}',
  'Remove sort': 'Quitar el orden',
  'Reset columns': 'Restablecer columnas',
  'Revert change': 'Revertir el cambio',
  'Roll back': 'Descartar todo',
  Row: 'Fila',
  'Row {row} has text after a closing quote. Double each quote within a quoted cell.':
    'La fila {row} tiene texto tras unas comillas de cierre. Duplique las comillas dentro de una celda entrecomillada.',
  'Row {row} has the same {fields}.': 'La fila {row} tiene el mismo valor de {fields}.',
  'Row {row} refers to "{text}", which would be more than one record.':
    'La fila {row} se refiere a «{text}», que sería más de un registro.',
  'Row {row} shares its {field} with this one, and gives another.':
    'La fila {row} comparte {field} con esta, y da otro valor.',
  'Row {row}, column {column}: {reason} {outcome}': 'Fila {row}, columna {column}: {reason} {outcome}',
  'Row {row}: {reason} {outcome}': 'Fila {row}: {reason} {outcome}',
  'Rows selected: {rows}.': 'Filas seleccionadas: {rows}.',
  'Rows selected: {rows}. Columns: {columns}.': 'Filas seleccionadas: {rows}. Columnas: {columns}.',
  'Rows that are not records: {rows}.': 'Filas que no son registros: {rows}.',
  Save: 'Guardar',
  'Save {count} new records?': '¿Guardar {count} registros nuevos?',
  'Save mine': 'Guardar el mío',
  'Save mine as new': 'Guardar el mío como nuevo',
  'Save the changes to {count} records?': '¿Guardar los cambios de {count} registros?',
  'Save this new record?': '¿Guardar este nuevo registro?',
  'Save your changes?': '¿Guardar los cambios?',
  'Saving…': 'Guardando…',
  Search: 'Buscar',
  'Searching…': 'Buscando…',
  Select: 'Seleccionar',
  'Select all': 'Seleccionar todo',
  'Select none': 'Anular la selección',
  Selected: 'Seleccionado',
  'Selected from row {row} to the end.': 'Seleccionado desde la fila {row} hasta el final.',
  'Selected: {count}': 'Seleccionados: {count}',
  'Sending the file…': 'Enviando el archivo…',
  'Set to NULL': 'Poner a NULL',
  'Several foreign keys join {detail} and {master}. Choose one with link="detailField=masterField".':
    'Varias claves externas unen {detail} y {master}. Elija una con link="detailField=masterField".',
  'Several records have this key, so it does not tell which one is meant.':
    'Varios registros tienen esta clave, así que no se sabe de cuál se trata.',
  'Several records have this key, so none of them can be changed alone.':
    'Varios registros tienen esta clave, así que no se puede modificar ninguno por separado.',
  Sheet: 'Hoja',
  'Show keys': 'Mostrar claves',
  'Show more': 'Mostrar más',
  'Show older changes': 'Mostrar cambios anteriores',
  'Show the list': 'Mostrar la lista',
  'Shown for the records under it.': 'Se muestra por los registros que contiene.',
  'Some of the file is not valid {encoding} text. Save it again as UTF-8.':
    'Parte del archivo no es texto {encoding} válido. Vuelva a guardarlo como UTF-8.',
  'Some of these rows are hidden. Open them first, or select fewer.':
    'Algunas de estas filas están ocultas. Ábralas primero o seleccione menos.',
  'Some of what you typed had nowhere to go, and was not applied.':
    'Parte de lo que escribió no tenía destino y no se aplicó.',
  'Someone else has changed {fields} in the meantime.': 'Otra persona ha modificado {fields} mientras tanto.',
  'Someone else has changed this record': 'Otra persona ha modificado este registro',
  'Someone else has changed this record in the meantime.':
    'Otra persona ha modificado este registro mientras tanto.',
  'Someone else has deleted this record': 'Otra persona ha eliminado este registro',
  'Someone else has deleted this record.': 'Otra persona ha eliminado este registro.',
  'Something went wrong on the server.': 'Se ha producido un error en el servidor.',
  'Sort ascending': 'Orden ascendente',
  'Sort by {column} ({summary})': 'Ordenar por {column} ({summary})',
  'Sort by number of records': 'Ordenar por número de registros',
  'Sort by value': 'Ordenar por valor',
  'Sort descending': 'Orden descendente',
  'Sort groups by {summary}, ascending': 'Ordenar los grupos por {summary}, ascendente',
  'Sort groups by {summary}, descending': 'Ordenar los grupos por {summary}, descendente',
  'Sort key {rank}, ascending': 'Criterio de orden {rank}, ascendente',
  'Sort key {rank}, descending': 'Criterio de orden {rank}, descendente',
  'Stop grouping by {field}': 'Dejar de agrupar por {field}',
  'Stop waiting (Esc)': 'Dejar de esperar (Esc)',
  Success: 'Correcto',
  Sum: 'Suma',
  Summary: 'Resumen',
  Table: 'Tabla',
  Tables: 'Tablas',
  'Text is needed at character {position}, where it says: {spot}':
    'Se necesita texto en el carácter {position}, donde dice: {spot}',
  'The "op" of a condition must be one of: {ops}.': 'El "op" de una condición debe ser uno de: {ops}.',
  'The "op" of a request must be one of: {ops}.': 'El "op" de una solicitud debe ser uno de: {ops}.',
  'The {count} earliest periods are left out.': 'Se omiten los {count} periodos más antiguos.',
  'The answer would be too large. Work on fewer records or fields at a time.':
    'La respuesta sería demasiado grande. Trabaje con menos registros o campos a la vez.',
  'The browser did not allow the copy. The cells are ready now: copy them again with the keyboard.':
    'El navegador no permitió copiar. Las celdas ya están listas: vuelva a copiarlas con el teclado.',
  'The browser did not allow the paste. Paste with the keyboard.':
    'El navegador no permitió pegar. Pegue con el teclado.',
  'The cell has a formula without a result. Open the workbook in a spreadsheet, and save it again.':
    'La celda tiene una fórmula sin resultado. Abra el libro en una hoja de cálculo y vuelva a guardarlo.',
  'The cell holds {text}, which has more than {scale} decimal places. Round it in the spreadsheet.':
    'La celda contiene {text}, que tiene más de {scale} decimales. Redondéelo en la hoja de cálculo.',
  'The cell holds the error {text}.': 'La celda contiene el error {text}.',
  'The cells already hold these values.': 'Las celdas ya contienen estos valores.',
  'The change does not say what {field} held before.': 'El cambio no indica qué contenía {field} antes.',
  'The change holds two values for {field}.': 'El cambio contiene dos valores para {field}.',
  'The change would break a link between records.': 'El cambio rompería un vínculo entre registros.',
  'The chart leaves out pending changes.': 'El gráfico no incluye los cambios pendientes.',
  'The clipboard has {width} columns, but there is room for {room} from {column} on. Nothing was pasted.':
    'El portapapeles tiene {width} columnas, pero a partir de {column} solo caben {room}. No se pegó nada.',
  'The clocks of {zone} show "{text}" twice. Add an offset such as +01:00.':
    'Los relojes de {zone} marcan «{text}» dos veces. Añada un desfase como +01:00.',
  'The clocks of {zone} skip "{text}". Correct it, or add an offset such as +01:00.':
    'Los relojes de {zone} se saltan «{text}». Corríjalo o añada un desfase como +01:00.',
  'The column "{header}" could be any of these fields: {fields}. Choose one.':
    'La columna «{header}» podría ser cualquiera de estos campos: {fields}. Elija uno.',
  'The columns "{first}" and "{second}" are both {field}. Leave one out.':
    'Las columnas «{first}» y «{second}» son ambas {field}. Omita una.',
  'The columns are reset.': 'Se han restablecido las columnas.',
  'The connection was lost, so nothing was imported. Try again.':
    'Se perdió la conexión, así que no se importó nada. Vuelva a intentarlo.',
  'The currency of {field} must be given as a code of three letters, such as EUR.':
    'La moneda de {field} debe indicarse con un código de tres letras, como EUR.',
  'The database cannot calculate exactly with more than {limit} decimal places. Use round().':
    'La base de datos no puede calcular con exactitud con más de {limit} decimales. Use round().',
  'The database cannot do this: {reason}': 'La base de datos no puede hacer esto: {reason}',
  'The database cannot use one of the values in the request.':
    'La base de datos no puede usar uno de los valores de la solicitud.',
  'The database cannot work with the number {number}.':
    'La base de datos no puede trabajar con el número {number}.',
  'The database changed {fields} as it saved.': 'La base de datos cambió {fields} al guardar.',
  'The database changed {fields} as it saved. Records affected: {count}.':
    'La base de datos cambió {fields} al guardar. Registros afectados: {count}.',
  'The database did not confirm the change, so it is not known whether it was saved.':
    'La base de datos no confirmó el cambio, así que no se sabe si se guardó.',
  'The database did not take the change.': 'La base de datos no aceptó el cambio.',
  'The database does not allow these values of {fields} together.':
    'La base de datos no permite esta combinación de valores de {fields}.',
  'The database does not allow these values.': 'La base de datos no permite estos valores.',
  'The database does not allow this value of {field}.': 'La base de datos no permite este valor de {field}.',
  'The database does not permit this.': 'La base de datos no lo permite.',
  'The database has been closed.': 'La base de datos se ha cerrado.',
  'The database has run out of space.': 'La base de datos se ha quedado sin espacio.',
  'The database is busy with other work. Try again in a moment.':
    'La base de datos está ocupada. Vuelva a intentarlo en un momento.',
  'The database is locked by someone else, so nothing was saved. Try again in a moment.':
    'Otra persona tiene bloqueada la base de datos, así que no se ha guardado nada. Vuelva a intentarlo en un momento.',
  'The database is locked by someone else. Try again in a moment.':
    'Otra persona tiene bloqueada la base de datos. Vuelva a intentarlo en un momento.',
  'The database is not available. Try again in a moment.':
    'La base de datos no está disponible. Vuelva a intentarlo en un momento.',
  'The database is read-only.': 'La base de datos es de solo lectura.',
  'The database refused the change: {reason}': 'La base de datos rechazó el cambio: {reason}',
  "The database refused the request with its error {code}. The server's log has the details.":
    'La base de datos rechazó la solicitud con su error {code}. Los detalles están en el registro del servidor.',
  'The database took longer than the limit of {milliseconds} ms.':
    'La base de datos superó el límite de {milliseconds} ms.',
  'The database would store {field} as the number {number}.':
    'La base de datos guardaría {field} como el número {number}.',
  'The different filters of one write can have at most {limit} parts together.':
    'Los distintos filtros de una escritura admiten como máximo {limit} partes en total.',
  'The encoding of the file is not certain. As {encoding}, it has "{text}". Choose the encoding (option encoding), or save the file as UTF-8.':
    'La codificación del archivo no es segura. Como {encoding}, contiene «{text}». Elija la codificación (opción encoding) o guarde el archivo como UTF-8.',
  "The endpoint has a mistake in its configuration. The server's log names it.":
    'Hay un error en la configuración del punto de acceso. El registro del servidor lo indica.',
  'The endpoint is too old for live updates.':
    'El punto de acceso es demasiado antiguo para las actualizaciones en directo.',
  'The export broke off, so no file was saved.':
    'La exportación se interrumpió, así que no se guardó ningún archivo.',
  'The expression compares with NULL at character {position}, which is never true. Use IS NULL or IS NOT NULL.':
    'La expresión compara con NULL en el carácter {position}, lo que nunca se cumple. Use IS NULL o IS NOT NULL.',
  'The expression ends where it needs {word}: {spot}': 'La expresión termina donde necesita {word}: {spot}',
  'The expression ends where it needs a field or a value: {spot}':
    'La expresión termina donde necesita un campo o un valor: {spot}',
  'The expression needs {word} at character {position}, where it says: {spot}':
    'La expresión necesita {word} en el carácter {position}, donde dice: {spot}',
  'The expression needs a field or a value at character {position}, where it says: {spot}':
    'La expresión necesita un campo o un valor en el carácter {position}, donde dice: {spot}',
  'The expression needs an operator at character {position}, where it says: {spot}':
    'La expresión necesita un operador en el carácter {position}, donde dice: {spot}',
  'The figures of "{kind}" do not add up to a whole, so they make no pie. Use bars.':
    'Las cifras de «{kind}» no suman un total, así que no forman un gráfico circular. Use barras.',
  'The file "{name}" could not be read.': 'No se pudo leer el archivo «{name}».',
  'The file did not arrive as it was sent, so nothing was imported.':
    'El archivo no llegó tal como se envió, así que no se importó nada.',
  'The file has been changed or moved. Choose it again.':
    'El archivo se ha modificado o movido. Vuelva a elegirlo.',
  'The file has no column "{header}". Its columns are: {headers}.':
    'El archivo no tiene la columna «{header}». Sus columnas son: {headers}.',
  'The file is empty.': 'El archivo está vacío.',
  'The file is in the format {format}. Save it as .xlsx or CSV.':
    'El archivo tiene el formato {format}. Guárdelo como .xlsx o CSV.',
  'The file is neither CSV nor an Excel workbook. Save it as .xlsx or CSV.':
    'El archivo no es CSV ni un libro de Excel. Guárdelo como .xlsx o CSV.',
  'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.':
    'El filtro compara con NULL en el carácter {position}, lo que nunca coincide. Use IS NULL o IS NOT NULL.',
  'The filter ends where it needs a closing parenthesis: {spot}':
    'El filtro termina donde necesita un paréntesis de cierre: {spot}',
  'The filter ends where it needs a comma or a closing parenthesis: {spot}':
    'El filtro termina donde necesita una coma o un paréntesis de cierre: {spot}',
  'The filter ends where it needs a comparison such as =, <, LIKE, IN, BETWEEN or IS: {spot}':
    'El filtro termina donde necesita una comparación como =, <, LIKE, IN, BETWEEN o IS: {spot}',
  'The filter ends where it needs a field or a value: {spot}':
    'El filtro termina donde necesita un campo o un valor: {spot}',
  'The filter ends where it needs a list in parentheses: {spot}':
    'El filtro termina donde necesita una lista entre paréntesis: {spot}',
  'The filter ends where it needs a pattern in single quotes: {spot}':
    'El filtro termina donde necesita un patrón entre comillas simples: {spot}',
  'The filter ends where it needs LIKE, IN or BETWEEN: {spot}':
    'El filtro termina donde necesita LIKE, IN o BETWEEN: {spot}',
  'The filter ends where it needs NULL, TRUE or FALSE: {spot}':
    'El filtro termina donde necesita NULL, TRUE o FALSE: {spot}',
  'The filter ends where it needs the AND of its BETWEEN: {spot}':
    'El filtro termina donde necesita el AND de su BETWEEN: {spot}',
  'The filter needs a comma or a closing parenthesis at character {position}, where it says: {spot}':
    'El filtro necesita una coma o un paréntesis de cierre en el carácter {position}, donde dice: {spot}',
  'The filter needs a comparison such as =, <, LIKE, IN, BETWEEN or IS at character {position}, where it says: {spot}':
    'El filtro necesita una comparación como =, <, LIKE, IN, BETWEEN o IS en el carácter {position}, donde dice: {spot}',
  'The filter needs a field or a value at character {position}, where it says: {spot}':
    'El filtro necesita un campo o un valor en el carácter {position}, donde dice: {spot}',
  'The filter needs a list in parentheses at character {position}, where it says: {spot}':
    'El filtro necesita una lista entre paréntesis en el carácter {position}, donde dice: {spot}',
  'The filter needs a pattern in single quotes at character {position}, where it says: {spot}':
    'El filtro necesita un patrón entre comillas simples en el carácter {position}, donde dice: {spot}',
  'The filter needs AND or OR at character {position}, where it says: {spot}':
    'El filtro necesita AND u OR en el carácter {position}, donde dice: {spot}',
  'The filter needs AND, OR or a closing parenthesis at character {position}, where it says: {spot}':
    'El filtro necesita AND, OR o un paréntesis de cierre en el carácter {position}, donde dice: {spot}',
  'The filter needs LIKE, IN or BETWEEN at character {position}, where it says: {spot}':
    'El filtro necesita LIKE, IN o BETWEEN en el carácter {position}, donde dice: {spot}',
  'The filter needs NULL, TRUE or FALSE at character {position}, where it says: {spot}':
    'El filtro necesita NULL, TRUE o FALSE en el carácter {position}, donde dice: {spot}',
  'The filter needs the AND of its BETWEEN at character {position}, where it says: {spot}':
    'El filtro necesita el AND de su BETWEEN en el carácter {position}, donde dice: {spot}',
  'The filter or sort in this address could not be used, and was left out.':
    'El filtro o el orden de esta dirección no se pudo usar y se omitió.',
  'The first {count} problems': 'Los primeros {count} problemas',
  'The first attempt got no answer. If it went through, this will add a duplicate.':
    'El primer intento no obtuvo respuesta. Si se completó, se creará un duplicado.',
  'The function at character {position} is called like this: {usage}':
    'La función del carácter {position} se llama así: {usage}',
  'The grouping ends where it needs "{symbol}": {spot}':
    'La agrupación termina donde necesita «{symbol}»: {spot}',
  'The grouping ends where it needs a summary, such as sum(total): {spot}':
    'La agrupación termina donde necesita un resumen, como sum(total): {spot}',
  'The grouping ends where it needs the name of a field: {spot}':
    'La agrupación termina donde necesita el nombre de un campo: {spot}',
  'The grouping needs "{symbol}" at character {position}, where it says: {spot}':
    'La agrupación necesita «{symbol}» en el carácter {position}, donde dice: {spot}',
  'The grouping needs a comma, DESC or "BY sum(…)" at character {position}, where it says: {spot}':
    'La agrupación necesita una coma, DESC o «BY sum(…)» en el carácter {position}, donde dice: {spot}',
  'The grouping needs a summary, such as sum(total), at character {position}, where it says: {spot}':
    'La agrupación necesita un resumen, como sum(total), en el carácter {position}, donde dice: {spot}',
  'The grouping needs one of {names} at character {position}, where it says: {spot}':
    'La agrupación necesita uno de {names} en el carácter {position}, donde dice: {spot}',
  'The grouping needs the name of a field at character {position}, where it says: {spot}':
    'La agrupación necesita el nombre de un campo en el carácter {position}, donde dice: {spot}',
  'The groups or the tree would take too much memory. Choose fewer records, levels or summaries.':
    'Los grupos o el árbol ocuparían demasiada memoria. Elija menos registros, niveles o resúmenes.',
  'The headers for the request could not be made: {reason}':
    'No se pudieron crear las cabeceras de la solicitud: {reason}',
  'The id of this write was already used for another.': 'El id de esta escritura ya se usó para otra.',
  'The import was cancelled, and nothing was changed.': 'Se canceló la importación y no se cambió nada.',
  'The labels could not be read.': 'No se pudieron leer las etiquetas.',
  'The last commit may or may not have been made. Commit again to find out.':
    'No se sabe si se hizo la última confirmación. Vuelva a confirmar para averiguarlo.',
  'The layout was not applied, because it is not JSON.': 'No se aplicó el diseño porque no es JSON.',
  'The layout was not applied, because its "{path}" is missing or wrong.':
    'No se aplicó el diseño porque "{path}" falta o es incorrecto.',
  'The layout was not applied, because version {version} needs a newer Rowbind.':
    'No se aplicó el diseño porque la versión {version} necesita un Rowbind más reciente.',
  'The list could not be read.': 'No se pudo leer la lista.',
  'The list for {field} has no "{text}".': 'La lista de {field} no contiene «{text}».',
  'The lists of a filter can hold at most {limit} values.':
    'Las listas de un filtro admiten como máximo {limit} valores.',
  'The master record is to be deleted.': 'El registro maestro está marcado para eliminarse.',
  'The min of {field} is above its max.': 'El mínimo de {field} es mayor que su máximo.',
  'The number at character {position} is out of range: {spot}':
    'El número del carácter {position} está fuera de rango: {spot}',
  'The number at character {position} of the filter is out of range: {spot}':
    'El número del carácter {position} del filtro está fuera de rango: {spot}',
  'The option "live" of the endpoint is false.': 'La opción «live» del punto de acceso es false.',
  'The page shows other records now, so nothing was imported.':
    'La página muestra ahora otros registros, así que no se importó nada.',
  'The parameter ?{number} has no value.': 'El parámetro ?{number} no tiene valor.',
  'The parent of this record is missing.': 'Falta el registro superior de este registro.',
  'The place in the request does not belong to this order of "{source}".':
    'La posición de la solicitud no corresponde a este orden de «{source}».',
  'The query closes a parenthesis that it never opened: {spot}':
    'La consulta cierra un paréntesis que no abrió: {spot}',
  'The query has the parameter {native}. Write ? or :name instead.':
    'La consulta tiene el parámetro {native}. Escriba ? o :name en su lugar.',
  'The query opens a quote, a comment or a parenthesis that it never closes: {spot}':
    'La consulta abre unas comillas, un comentario o un paréntesis que no cierra: {spot}',
  'The quote at character {position} is never closed: {spot}':
    'Las comillas del carácter {position} no se cierran: {spot}',
  'The record is locked by someone else, so nothing was saved. Try again in a moment.':
    'Otra persona tiene bloqueado el registro, así que no se ha guardado nada. Vuelva a intentarlo en un momento.',
  'The record is not among those shown here.': 'El registro no está entre los que se muestran aquí.',
  'The record no longer exists.': 'El registro ya no existe.',
  'The record that this one belongs to is locked.': 'El registro al que pertenece este está bloqueado.',
  'The record that this one belongs to is no longer in "{source}" once it is saved.':
    'El registro al que pertenece este deja de estar en «{source}» al guardarse.',
  'The record that this row finds has another {field}. Leave that column out, or find records by it.':
    'El registro que encuentra esta fila tiene otro {field}. Omita esa columna o busque los registros por ella.',
  'The record that you clicked is no longer here.': 'El registro en el que hizo clic ya no está aquí.',
  'The record was saved, but does not belong among those shown here.':
    'El registro se guardó, pero no pertenece a los que se muestran aquí.',
  'The record was saved. It is outside the filter, and shows until you leave it.':
    'El registro se guardó. Queda fuera del filtro y se mostrará hasta que salga de él.',
  'The record will take its new place once the changes are committed.':
    'El registro ocupará su nuevo lugar cuando se confirmen los cambios.',
  'The records are no longer those that were chosen, so nothing was done. Check them and try again.':
    'Los registros ya no son los que se eligieron, así que no se ha hecho nada. Revíselos e inténtelo de nuevo.',
  'The records changed during the export, so its subtotals would be wrong. Try again.':
    'Los registros cambiaron durante la exportación, así que los subtotales serían incorrectos. Inténtelo de nuevo.',
  'The records could be on any of these sheets: {sheets}. Choose one (option sheet).':
    'Los registros podrían estar en cualquiera de estas hojas: {sheets}. Elija una (opción sheet).',
  'The records could not be read.': 'No se pudieron leer los registros.',
  'The records were still loading, so nothing was done.':
    'Los registros aún se estaban cargando, así que no se hizo nada.',
  'The request ended before all of it had arrived.': 'La solicitud terminó antes de llegar completa.',
  'The request has a malformed method, address, header or body.':
    'El método, la dirección, una cabecera o el cuerpo de la solicitud son incorrectos.',
  'The request holds a value that {field} cannot have.':
    'La solicitud contiene un valor que {field} no puede tener.',
  'The request is nested too deeply.': 'La solicitud tiene demasiados niveles de anidamiento.',
  'The request is not in version {version} of the protocol, which this endpoint speaks.':
    'La solicitud no usa la versión {version} del protocolo, que es la de este punto de acceso.',
  'The request is not valid JSON in UTF-8.': 'La solicitud no es JSON válido en UTF-8.',
  'The request is too large for the database.': 'La solicitud es demasiado grande para la base de datos.',
  'The request lacks {path}.': 'A la solicitud le falta {path}.',
  'The request must be a JSON object.': 'La solicitud debe ser un objeto JSON.',
  'The request must have the content type application/json.':
    'La solicitud debe tener el tipo de contenido application/json.',
  'The request needs "csv" or "xlsx" at {path}.': 'La solicitud necesita "csv" o "xlsx" en {path}.',
  'The request needs "day-first" or "month-first" at {path}.':
    'La solicitud necesita «day-first» o «month-first» en {path}.',
  'The request needs "keys" or "labels" at {path}.': 'La solicitud necesita «keys» o «labels» en {path}.',
  'The request needs 1 to 64 printable ASCII characters at {path}.':
    'La solicitud necesita de 1 a 64 caracteres ASCII imprimibles en {path}.',
  'The request needs a comma or a semicolon at {path}.':
    'La solicitud necesita una coma o un punto y coma en {path}.',
  "The request needs a field's format at {path}.": 'La solicitud necesita un formato de campo en {path}.',
  'The request needs a language, such as de-CH, at {path}.':
    'La solicitud necesita un idioma, como de-CH, en {path}.',
  'The request needs a list at {path}.': 'La solicitud necesita una lista en {path}.',
  'The request needs a list of two values at {path}.':
    'La solicitud necesita una lista de dos valores en {path}.',
  'The request needs a list or an object of values at {path}.':
    'La solicitud necesita una lista o un objeto de valores en {path}.',
  'The request needs a name or a number at {path}.': 'La solicitud necesita un nombre o un número en {path}.',
  'The request needs a pair of a name and a value at {path}.':
    'La solicitud necesita un par de nombre y valor en {path}.',
  'The request needs a point or a comma at {path}.': 'La solicitud necesita un punto o una coma en {path}.',
  'The request needs a value at {path}: null, a boolean, a number, text, or a well-formed tagged value.':
    'La solicitud necesita un valor en {path}: null, un booleano, un número, texto o un valor etiquetado correcto.',
  'The request needs a whole number, 0 or more, at {path}.':
    'La solicitud necesita un número entero, 0 o mayor, en {path}.',
  'The request needs a whole number, 1 or more, at {path}.':
    'La solicitud necesita un número entero, 1 o mayor, en {path}.',
  'The request needs a year of four digits at {path}.':
    'La solicitud necesita un año de cuatro cifras en {path}.',
  'The request needs an "operation" of insert, update or delete at {path}.':
    'La solicitud necesita insert, update o delete como "operation" en {path}.',
  'The request needs an IANA time zone, such as Europe/Oslo, at {path}.':
    'La solicitud necesita una zona horaria de IANA, como Europe/Oslo, en {path}.',
  'The request needs an object at {path}.': 'La solicitud necesita un objeto en {path}.',
  'The request needs either "groupBy" or "tree".': 'La solicitud necesita «groupBy» o «tree».',
  'The request needs either "key" or "at".': 'La solicitud necesita "key" o "at".',
  'The request needs either "key" or "match".': 'La solicitud necesita "key" o "match".',
  'The request needs either "keys" or "except" at {path}.':
    'La solicitud necesita "keys" o "except" en {path}.',
  'The request needs either "value" or "other" at {path}.':
    'La solicitud necesita "value" u "other" en {path}.',
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.':
    'La solicitud necesita exactamente uno de "at", "after", "before" y "end" en {path}.',
  'The request needs exactly one of "field", "and", "or" and "not" at {path}.':
    'La solicitud necesita exactamente uno de "field", "and", "or" y "not" en {path}.',
  'The request needs exactly one of "key", "record", "under" and "line" at {path}.':
    'La solicitud necesita exactamente uno de «key», «record», «under» y «line» en {path}.',
  'The request needs local, iso or text at {path}.': 'La solicitud necesita local, iso o text en {path}.',
  'The request needs sum, avg, min, max or count at {path}.':
    'La solicitud necesita sum, avg, min, max o count en {path}.',
  'The request needs text at {path}.': 'La solicitud necesita texto en {path}.',
  'The request needs the code of a currency at {path}.':
    'La solicitud necesita el código de una moneda en {path}.',
  'The request needs the name of a format at {path}.':
    'La solicitud necesita el nombre de un formato en {path}.',
  'The request needs true at {path}.': 'La solicitud necesita true en {path}.',
  'The request needs true or false at {path}.': 'La solicitud necesita true o false en {path}.',
  'The request needs year, quarter, month or day at {path}.':
    'La solicitud necesita year, quarter, month o day en {path}.',
  'The request reached another server than before, so nothing was saved. Try again.':
    'La solicitud llegó a un servidor distinto del anterior, así que no se guardó nada. Vuelva a intentarlo.',
  'The request was abandoned.': 'Se abandonó la solicitud.',
  'The row has {count} cells, but the header has {width}. Add the separators that are missing.':
    'La fila tiene {count} celdas, pero el encabezado tiene {width}. Añada los separadores que faltan.',
  'The row has {count} cells, but the header has {width}. Put quotes around text that holds a separator.':
    'La fila tiene {count} celdas, pero el encabezado tiene {width}. Ponga entre comillas el texto que contenga un separador.',
  'The rows of "{source}" cannot be read page by page in this order.':
    'Las filas de «{source}» no se pueden leer página a página en este orden.',
  'The server at {endpoint} cannot be reached.': 'No se puede conectar con el servidor en {endpoint}.',
  'The server cannot be reached.': 'No se puede conectar con el servidor.',
  'The server cannot tell whether the action was run. Refresh and look at the records: running it after that runs it anew.':
    'El servidor no puede saber si la acción se ejecutó. Actualice y revise los registros: si la ejecuta después, se ejecutará de nuevo.',
  'The server cannot tell whether the file was imported. Either all of it was, or none. Refresh and look at the records before you import it again.':
    'El servidor no puede saber si el archivo se importó: o entero, o nada. Actualice y revise los registros antes de importarlo de nuevo.',
  'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.':
    'El servidor no sabe si se hizo este cambio. Puede volver a intentarlo sin riesgo: antes se compara con lo guardado.',
  'The server cannot tell whether this change was saved. Check the data before you save it again.':
    'El servidor no sabe si se guardó este cambio. Compruebe los datos antes de volver a guardarlo.',
  'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.':
    'El servidor no sabe si se añadió este registro. Actualice y búsquelo entre los registros guardados: si después vuelve a guardar, se añadirá.',
  'The server could not answer the request.': 'El servidor no pudo responder a la solicitud.',
  'The server is answering too many requests. Try again in a moment.':
    'El servidor atiende demasiadas solicitudes. Vuelva a intentarlo en un momento.',
  'The server is shutting down. Try again in a moment.':
    'El servidor se está deteniendo. Vuelva a intentarlo en un momento.',
  'The sheet "{sheet}" is empty.': 'La hoja «{sheet}» está vacía.',
  'The sort ends where it needs the name of a field: {spot}':
    'El orden termina donde necesita el nombre de un campo: {spot}',
  'The sort needs ASC, DESC or a comma at character {position}, where it says: {spot}':
    'El orden necesita ASC, DESC o una coma en el carácter {position}, donde dice: {spot}',
  'The sort needs the name of a field at character {position}, where it says: {spot}':
    'El orden necesita el nombre de un campo en el carácter {position}, donde dice: {spot}',
  'The source "{source}" has no key of one field, so a lookup must name the field to store.':
    'La fuente «{source}» no tiene una clave de un solo campo, así que la consulta debe indicar el campo que se guarda.',
  'The source "{source}" has no key, so only a row number can place a page.':
    'La fuente «{source}» no tiene clave, así que solo un número de fila puede situar una página.',
  'The source "{source}" has no key.': 'La fuente «{source}» no tiene clave.',
  'The source "{source}" is read-only, because it has no key to tell its records apart.':
    'La fuente «{source}» es de solo lectura porque no tiene una clave que distinga sus registros.',
  'The source "{source}" is read-only, because its query names no table to write to.':
    'La fuente «{source}» es de solo lectura porque su consulta no indica ninguna tabla en la que escribir.',
  'The source "{source}" is read-only, because the database cannot write to it.':
    'La fuente «{source}» es de solo lectura porque la base de datos no puede escribir en ella.',
  'The source "{source}" is read-only.': 'La fuente «{source}» es de solo lectura.',
  'The source "{source}" needs a value for its parameter {name}.':
    'La fuente «{source}» necesita un valor para su parámetro {name}.',
  'The source has moved on.': 'La fuente ya muestra otros registros.',
  'The source has no "from" attribute.': 'La fuente no tiene el atributo "from".',
  'The source has no records to export.': 'La fuente no tiene registros que exportar.',
  'The source is closed or is being edited, so nothing was imported.':
    'La fuente está cerrada o se está editando, así que no se importó nada.',
  'The source is closed.': 'La fuente está cerrada.',
  'The summaries could not be read. {reason}': 'No se pudieron leer los resúmenes. {reason}',
  'The summaries leave out pending changes.': 'Los resúmenes no incluyen los cambios pendientes.',
  'The summary "{kind}" needs a field.': 'El resumen «{kind}» necesita un campo.',
  'The table of "{source}" has no transactions, so half an import could be left in it.':
    'La tabla de «{source}» no tiene transacciones, así que podría quedar en ella media importación.',
  'The tree is changing too fast to be read. Try again.':
    'El árbol cambia demasiado rápido para poder leerlo. Inténtelo de nuevo.',
  'The value at character {position} is not of the type that is needed there: {spot}':
    'El valor en el carácter {position} no es del tipo que se necesita ahí: {spot}',
  'The workbook defines entities, which could unpack to any size. Open it in a spreadsheet, and save it again.':
    'El libro define entidades, que podrían expandirse a cualquier tamaño. Ábralo en una hoja de cálculo y vuelva a guardarlo.',
  'The workbook has headings or totals, which are no records. Export it without groups, or copy the records to a new workbook.':
    'El libro tiene encabezados o totales, que no son registros. Expórtelo sin grupos o copie los registros a un libro nuevo.',
  'The workbook has no sheet "{sheet}". Its sheets are: {sheets}.':
    'El libro no tiene la hoja «{sheet}». Sus hojas son: {sheets}.',
  'The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.':
    'El libro está dañado o incompleto. Ábralo en una hoja de cálculo y vuelva a guardarlo.',
  'The workbook is protected by a password. Save a copy without one.':
    'El libro está protegido con contraseña. Guarde una copia sin ella.',
  'The workbook, or a part of it, unpacks to more than {limit} bytes. Save the sheet as CSV.':
    'El libro, o una parte de él, ocupa más de {limit} bytes descomprimido. Guarde la hoja como CSV.',
  Theirs: 'Suyo',
  'There are more than {limit} groups. Filter the records, or group them more coarsely.':
    'Hay más de {limit} grupos. Filtre los registros o agrúpelos con menos detalle.',
  'There are no records.': 'No hay registros.',
  'There is no {table} record for these values of {fields}.':
    'No hay ningún registro de {table} para estos valores de {fields}.',
  'There is no {table} record for this {field}.':
    'No hay ningún registro de {table} para este valor de {field}.',
  'There is no <data-source> with the id "{name}".': 'No hay ningún <data-source> con el id «{name}».',
  'There is no <data-source> with the id "{name}". Did you mean "{near}"?':
    'No hay ningún <data-source> con el id «{name}». ¿Quería decir «{near}»?',
  'There is no action "{name}" that you may run here.':
    'No hay ninguna acción «{name}» que pueda ejecutar aquí.',
  'There is no button "{name}". The buttons are: {names}.':
    'No existe el botón «{name}». Los botones son: {names}.',
  'There is no current record.': 'No hay registro actual.',
  'There is no editor "{name}".': 'No existe el editor «{name}».',
  'There is no export format "{format}". Use "csv" or "xlsx".':
    'No existe el formato de exportación "{format}". Use "csv" o "xlsx".',
  'There is no field "{name}", which {attribute} names.':
    'No existe el campo «{name}», indicado en {attribute}.',
  'There is no field "{name}", which {attribute} names. Did you mean "{near}"?':
    'No existe el campo «{name}», indicado en {attribute}. ¿Quería decir «{near}»?',
  'There is no field "{name}".': 'No existe el campo «{name}».',
  'There is no field "{name}". Did you mean "{near}"?':
    'No existe el campo «{name}». ¿Quería decir «{near}»?',
  'There is no field "{name}". Text goes in single quotes.':
    'No existe el campo «{name}». El texto va entre comillas simples.',
  'There is no function "{name}" at character {position}. Try: {known}.':
    'No existe la función «{name}» del carácter {position}. Pruebe: {known}.',
  'There is no kind of chart "{kind}". Use bar, line or pie.':
    'No existe el tipo de gráfico «{kind}». Use bar, line o pie.',
  'There is no master record to add this to.': 'No hay ningún registro maestro al que añadir esto.',
  'There is no source "{name}".': 'No existe la fuente «{name}».',
  'There is no source "{name}". Did you mean "{near}"?':
    'No existe la fuente «{name}». ¿Quería decir «{near}»?',
  'There is no summary "{kind}". Use sum, avg, min, max or count.':
    'No existe el resumen "{kind}". Use sum, avg, min, max o count.',
  'There is no tone "{name}". Use danger, warning, success or muted.':
    'No existe el tono «{name}». Use danger, warning, success o muted.',
  'There is nothing to import.': 'No hay nada que importar.',
  'These cells hold more than {size} MB. Select fewer.':
    'Estas celdas contienen más de {size} MB. Seleccione menos.',
  'These groups cannot be made a filter.': 'No se puede filtrar por estos grupos.',
  'These rows have moved or changed since they were shown. Refresh, and select them again.':
    'Estas filas se han movido o modificado desde que se mostraron. Actualice y vuelva a seleccionarlas.',
  'They will be removed from the database.': 'Se quitarán de la base de datos.',
  'This can no longer be undone, because other records would change too.':
    'Ya no se puede deshacer, porque también cambiarían otros registros.',
  'This cannot be undone, because {field} would not get its former value back.':
    'No se puede deshacer, porque {field} no recuperaría su valor anterior.',
  'This change, and those before it, cannot be undone.':
    'Este cambio y los anteriores no se pueden deshacer.',
  'This choice for {field} has more than can be filled into {target}.':
    'Esta opción de {field} tiene más de lo que se puede copiar en {target}.',
  'This database has no tables or views.': 'Esta base de datos no tiene tablas ni vistas.',
  'This endpoint does not take requests from pages of another origin, unless its "origins" option lists them.':
    'Este punto de acceso no admite solicitudes de páginas de otro origen, salvo que figuren en su opción "origins".',
  'This field': 'Este campo',
  'This import cannot be undone.': 'Esta importación no se puede deshacer.',
  'This is a Rowbind endpoint, which takes only POST requests.':
    'Este es un punto de acceso de Rowbind, que solo admite solicitudes POST.',
  "This record is a read-only snapshot. Use the source's setValue(), or clone() it.":
    'Este registro es una instantánea de solo lectura. Use setValue() de la fuente, o clone().',
  'This record is its own ancestor.': 'Este registro es su propio antecesor.',
  'This record is locked, and cannot be changed.': 'Este registro está bloqueado y no se puede modificar.',
  'This record is to be deleted.': 'Este registro está marcado para eliminarse.',
  'This record may have been added already. Save it or cancel it before you go on.':
    'Puede que este registro ya se haya añadido. Guárdelo o cancélelo antes de continuar.',
  'This row belongs elsewhere: its {field} is not that of the records shown here.':
    'Esta fila pertenece a otro lugar: su {field} no es el de los registros que se muestran aquí.',
  'This row finds no record, and the file lacks what a new one needs: {fields}.':
    'Esta fila no encuentra ningún registro, y al archivo le falta lo que necesita uno nuevo: {fields}.',
  'This source is read-only.': 'Esta fuente es de solo lectura.',
  'This table has no source.': 'Esta tabla no tiene fuente.',
  'This write id was already used for other changes.': 'Este id de escritura ya se usó para otros cambios.',
  To: 'Hasta',
  'To add': 'Por añadir',
  'To be deleted': 'Marcado para eliminarse',
  'To change': 'Por modificar',
  today: 'hoy',
  'Too many exports are under way. Try again in a moment.':
    'Hay demasiadas exportaciones en curso. Vuelva a intentarlo en un momento.',
  'Too many imports are under way. Try again in a moment.':
    'Hay demasiadas importaciones en curso. Vuelva a intentarlo en un momento.',
  'Too many parameters: the source "{source}" takes {count}, and was given {given}.':
    'Demasiados parámetros: la fuente «{source}» admite {count} y recibió {given}.',
  'Too many records of "{source}" have the same key to be read page by page.':
    'Demasiados registros de «{source}» tienen la misma clave para leerlos página a página.',
  Total: 'Total',
  True: 'Verdadero',
  'Try again': 'Reintentar',
  'Type a value, a value after < <= > or >=, or two values with .. between them.':
    'Escriba un valor, un valor tras < <= > o >=, o dos valores separados por dos puntos seguidos (..).',
  Unchanged: 'Sin cambios',
  Undo: 'Deshacer',
  'Undone.': 'Deshecho.',
  Unpin: 'Dejar de fijar',
  Update: 'Modificar',
  Upload: 'Subir',
  'Use theirs': 'Usar el suyo',
  'Value not logged': 'Valor no registrado',
  Views: 'Vistas',
  Warning: 'Advertencia',
  'What is "{example}"?': '¿Qué es «{example}»?',
  'What you have entered is not in the database yet.':
    'Lo que ha introducido aún no está en la base de datos.',
  'What you typed or clicked during the wait was not applied.':
    'No se aplicó lo que escribió o pulsó durante la espera.',
  'Which date is {example}?': '¿Qué fecha es {example}?',
  'Which number is {example}?': '¿Qué número es {example}?',
  'Which text is right?': '¿Qué texto es el correcto?',
  'Will be updated when saved': 'Se actualizará al guardar',
  'With problems': 'Con problemas',
  Year: 'Año',
  'You do not have access to the source "{source}".': 'No tiene acceso a la fuente «{source}».',
  'You do not have access to this database.': 'No tiene acceso a esta base de datos.',
  'You may not add records to "{source}".': 'No tiene permiso para añadir registros a «{source}».',
  'You may not change the records of "{source}".':
    'No tiene permiso para modificar los registros de «{source}».',
  'You may not change the source "{source}".': 'No tiene permiso para modificar la fuente «{source}».',
  'You may not delete records from "{source}".': 'No tiene permiso para eliminar registros de «{source}».',
  'You may not see the history of "{source}".': 'No tiene permiso para ver el historial de «{source}».',
  'You need to sign in first.': 'Primero debe iniciar sesión.',
  'You stopped waiting for the server.': 'Ha dejado de esperar al servidor.',
  'You stopped waiting, so the change may or may not have been made. Try again: it will not be made twice.':
    'Ha dejado de esperar, así que no se sabe si el cambio se realizó. Vuelva a intentarlo: no se realizará dos veces.',
  'You would have no access to the record after this change.':
    'Tras este cambio no tendría acceso al registro.',
  'Your changes have not been saved.': 'Sus cambios no se han guardado.',
};

export default texts;
