// French, model-translated.
const texts: Readonly<Record<string, string>> = {
  '"{action}" does not apply to {count} of the chosen records, so nothing was done.':
    '« {action} » ne s’applique pas à {count} des enregistrements choisis, donc rien n’a été fait.',
  '"{action}" does not apply to this record.': '« {action} » ne s’applique pas à cet enregistrement.',
  '"{action}" may have been run already, and other records are chosen now. Check them, and run it again if you mean these.':
    '« {action} » a peut-être déjà été exécutée, et d’autres enregistrements sont maintenant choisis. Vérifiez-les, puis relancez-la s’il s’agit bien de ceux-ci.',
  '"{encoding}" is not one of the encodings that can be read, such as windows-1252.':
    '« {encoding} » n’est pas un des encodages lisibles, comme windows-1252.',
  '"{locale}" is not a locale, such as de-DE.': '« {locale} » n’est pas un code de langue, tel que de-DE.',
  '"{source}" cannot be read: {reason}': 'Impossible de lire « {source} » : {reason}',
  '"{text}" could be {first} or {second}. Choose the decimal sign (option decimal or locale).':
    '« {text} » peut valoir {first} ou {second}. Choisissez le séparateur décimal (option decimal ou locale).',
  '"{text}" could be {first} or {second}. Choose the order of day and month (option dateOrder or locale).':
    '« {text} » peut valoir {first} ou {second}. Choisissez l’ordre du jour et du mois (option dateOrder ou locale).',
  '"{text}" has a time of day, but the field holds only a date.':
    '« {text} » comporte une heure, mais le champ ne contient qu’une date.',
  '"{text}" has a time zone, but the field holds none.':
    '« {text} » comporte un fuseau horaire, mais le champ n’en contient pas.',
  '"{text}" has a year of two digits. Write all four, or choose the century (option firstYear).':
    '« {text} » a une année à deux chiffres. Écrivez les quatre, ou choisissez le siècle (option firstYear).',
  '"{text}" has another decimal sign than "{other}" in row {row}. Correct one, or choose the decimal sign (option decimal).':
    '« {text} » n’a pas le même séparateur décimal que « {other} » à la ligne {row}. Corrigez l’un des deux, ou choisissez le séparateur (option decimal).',
  '"{text}" has day and month in another order than "{other}" in row {row}. Correct one, or choose the order (option dateOrder).':
    '« {text} » n’a pas le jour et le mois dans le même ordre que « {other} » à la ligne {row}. Corrigez l’un des deux, ou choisissez l’ordre (option dateOrder).',
  '"{text}" is in another currency than the amounts above it.':
    '« {text} » est dans une autre devise que les montants au-dessus.',
  '"{text}" is more than one of the choices for {field}.':
    '« {text} » correspond à plusieurs choix de {field}.',
  '"{text}" is more than one of the choices for {field}. Give its key instead.':
    '« {text} » correspond à plusieurs choix de {field}. Indiquez plutôt sa clé.',
  '"{text}" is neither true nor false.': '« {text} » n’est ni vrai ni faux.',
  '"{text}" is not a date, such as 2031-12-24.': '« {text} » n’est pas une date, telle que 2031-12-24.',
  '"{text}" is not a number.': '« {text} » n’est pas un nombre.',
  '"{text}" is not a time, such as 18:30:00.': '« {text} » n’est pas une heure, telle que 18:30:00.',
  '"{text}" is not a whole number.': '« {text} » n’est pas un nombre entier.',
  '"{text}" is not one of: {choices}.': '« {text} » n’est pas l’une de ces valeurs : {choices}.',
  '"{text}" is the key of one choice for {field}, and the label of another. Say which is meant, with the option "lookups".':
    '« {text} » est la clé d’un choix de {field} et le libellé d’un autre. Précisez lequel avec l’option « lookups ».',
  '"Other" combines {count} more groups.': '« Autres » réunit {count} groupes de plus.',
  '"Other" combines {count} more series.': '« Autres » réunit {count} séries de plus.',
  '"series-by" takes one field, not: {text}': '"series-by" prend un seul champ, et non : {text}',
  '(empty)': '(vide)',
  '{action}: done. Records: {count}.': '{action} : terminé. Enregistrements : {count}.',
  '{attribute} must be a whole number from 1 to {most}.':
    '{attribute} doit être un nombre entier compris entre 1 et {most}.',
  '{attribute}, at character {position}: {reason}': '{attribute}, au caractère {position} : {reason}',
  '{attribute}: "{name}" is computed, and cannot be filled in.':
    '{attribute} : « {name} » est calculé et ne peut pas être rempli.',
  '{attribute}: "{source}" has no field "{name}".': '{attribute} : « {source} » n’a pas de champ « {name} ».',
  '{attribute}: "{source}" has no field "{name}". Did you mean "{near}"?':
    '{attribute} : « {source} » n’a pas de champ « {name} ». Vouliez-vous dire « {near} » ?',
  '{attribute}: {reason}': '{attribute} : {reason}',
  '{attribute}="{text}" is not a list of detailField=masterField pairs.':
    '{attribute}="{text}" n’est pas une liste de paires detailField=masterField.',
  '{attribute}="{text}" is not a list of field=field pairs.':
    '{attribute}="{text}" n’est pas une liste de paires champ=champ.',
  '{column} contains "{text}"': '{column} contient « {text} »',
  '{column} is {value}': '{column} est {value}',
  '{column} is from {from} to {to}': '{column} de {from} à {to}',
  '{column} is hidden.': 'La colonne {column} est masquée.',
  '{column} is none of {count} values': '{column} n’est aucune de {count} valeurs',
  '{column} is not NULL': '{column} n’est pas NULL',
  '{column} is now column {number} of {count}.': '{column} est maintenant la colonne {number} sur {count}.',
  '{column} is NULL': '{column} est NULL',
  '{column} is pinned.': 'La colonne {column} est figée.',
  '{column} is unpinned.': 'La colonne {column} est libérée.',
  '{count} changes saved.': '{count} modifications enregistrées.',
  '{count} records deleted.': '{count} enregistrements supprimés.',
  '{count} records saved.': '{count} enregistrements sauvegardés.',
  '{endpoint} did not answer as a Rowbind endpoint does (HTTP status {status}).':
    '{endpoint} n’a pas répondu comme un point d’accès Rowbind (statut HTTP {status}).',
  '{endpoint} did not answer within {seconds} seconds.':
    '{endpoint} n’a pas répondu dans un délai de {seconds} secondes.',
  '{field} (day)': '{field} (jour)',
  '{field} (month)': '{field} (mois)',
  '{field} (quarter)': '{field} (trimestre)',
  '{field} (read-only)': '{field} (lecture seule)',
  '{field} (year)': '{field} (année)',
  '{field} can have at most {digits} digits before the decimal point.':
    '{field} peut avoir au plus {digits} chiffres avant la virgule.',
  '{field} can have at most {digits} digits.': '{field} peut avoir au plus {digits} chiffres.',
  '{field} can have at most {limit} links.': '{field} peut avoir au plus {limit} liens.',
  '{field} can have at most {scale} decimal places of a second.':
    '{field} peut avoir au plus {scale} décimales de seconde.',
  '{field} can have at most {scale} decimal places.': '{field} peut avoir au plus {scale} décimales.',
  '{field} can hold at most {length} bytes.': '{field} peut contenir au plus {length} octets.',
  '{field} can hold at most {length} characters.': '{field} peut contenir au plus {length} caractères.',
  '{field} can only be searched for text.': 'On ne peut chercher que du texte dans {field}.',
  '{field} cannot be compared with {other}.': '{field} ne peut pas être comparé à {other}.',
  '{field} cannot be greater or less than NULL.': '{field} ne peut être ni supérieur ni inférieur à NULL.',
  '{field} cannot be set until the record has been saved.':
    '{field} ne peut être renseigné qu’une fois l’enregistrement sauvegardé.',
  '{field} cannot be the record itself, or one below it.':
    '{field} ne peut être ni l’enregistrement lui-même, ni l’un de ses descendants.',
  '{field} cannot end with a space.': '{field} ne peut pas se terminer par une espace.',
  '{field} cannot have the summary "{kind}".': '{field} n’admet pas la synthèse "{kind}".',
  '{field} cannot hold the NUL character.': '{field} ne peut pas contenir le caractère NUL.',
  '{field} cannot hold this number exactly. Use fewer digits.':
    '{field} ne peut pas contenir ce nombre exactement. Utilisez moins de chiffres.',
  '{field} cannot hold this value.': '{field} ne peut pas contenir cette valeur.',
  '{field} has a value that is too long for Excel, whose cells hold {limit} characters. Leave it out, or export CSV.':
    '{field} a une valeur trop longue pour Excel, dont les cellules contiennent {limit} caractères. Omettez ce champ, ou exportez en CSV.',
  '{field} has no foreign key to a declared source.':
    '{field} n’a pas de clé étrangère vers une source déclarée.',
  '{field} has no foreign key to look up. Name a source in "lookup-from".':
    '{field} n’a pas de clé étrangère à consulter. Indiquez une source dans "lookup-from".',
  '{field} has no order, so it has no least or greatest value.':
    '{field} n’a pas d’ordre, et n’a donc ni minimum ni maximum.',
  '{field} has the key "{key}" twice in one object.':
    '{field} contient deux fois la clé « {key} » dans un même objet.',
  '{field} holds a broken character.': '{field} contient un caractère endommagé.',
  '{field} holds bytes, and cannot be searched for text.':
    '{field} contient des octets ; on ne peut pas y chercher de texte.',
  '{field} holds no dates, so it has no year, quarter, month or day.':
    '{field} ne contient pas de dates et n’a donc ni année, ni trimestre, ni mois, ni jour.',
  '{field} holds no numbers, so a chart cannot show its "{kind}".':
    '{field} ne contient pas de nombres : un graphique ne peut donc pas en montrer « {kind} ».',
  '{field} holds no numbers, so it has no sum or average.':
    '{field} ne contient pas de nombres, et n’a donc ni somme ni moyenne.',
  '{field} is a list of links, which cannot be sorted, filtered or exported.':
    '{field} est une liste de liens, qui ne peut être ni triée, ni filtrée, ni exportée.',
  '{field} is a time that does not exist in your time zone.':
    '{field} est une heure qui n’existe pas dans votre fuseau horaire.',
  '{field} is given two different values.': '{field} reçoit deux valeurs différentes.',
  '{field} is incomplete or not valid.': '{field} est incomplet ou non valide.',
  '{field} is larger than the limit of {bytes} bytes.': '{field} dépasse la limite de {bytes} octets.',
  '{field} is locked in this record.': '{field} est verrouillé dans cet enregistrement.',
  '{field} is no foreign key to the same source, so it makes no tree.':
    '{field} n’est pas une clé étrangère vers la même source et ne forme donc pas d’arborescence.',
  '{field} is not in the right form.': '{field} n’a pas la forme attendue.',
  '{field} is not in the right form. {help}': '{field} n’a pas la forme attendue. {help}',
  '{field} is not in the table of the key that it refers to, so a move cannot be checked.':
    '{field} n’est pas dans la table de la clé à laquelle il renvoie ; un déplacement ne peut donc pas être vérifié.',
  '{field} is not stored, so it cannot find a record.':
    '{field} n’est pas stocké, et ne peut donc pas retrouver un enregistrement.',
  '{field} is read-only.': '{field} est en lecture seule.',
  '{field} is required.': '{field} est obligatoire.',
  '{field} is set by the master record.': '{field} est défini par l’enregistrement maître.',
  '{field} is too long to link a detail by.': '{field} est trop long pour servir de lien à un détail.',
  '{field} is too long to pass on to another record.':
    '{field} est trop long pour être transmis à un autre enregistrement.',
  '{field} may refer to any of: {sources}. Name one in its option "references".':
    '{field} peut faire référence à : {sources}. Nommez-en une dans son option "references".',
  '{field} must be a date and time with a zone, such as 2031-12-24T18:30:00Z.':
    '{field} doit être une date et une heure avec fuseau, par exemple 2031-12-24T18:30:00Z.',
  '{field} must be a date and time, such as {example}.':
    '{field} doit être une date et une heure, par exemple {example}.',
  '{field} must be a date and time, such as 2031-12-24 18:30:00.':
    '{field} doit être une date et une heure, par exemple 2031-12-24 18:30:00.',
  '{field} must be a date, such as {example}.': '{field} doit être une date, par exemple {example}.',
  '{field} must be a date, such as 2031-12-24.': '{field} doit être une date, par exemple 2031-12-24.',
  '{field} must be a finite number.': '{field} doit être un nombre fini.',
  '{field} must be a list of keys.': '{field} doit être une liste de clés.',
  '{field} must be a list, with commas, of: {choices}.':
    '{field} doit être une liste, séparée par des virgules, de : {choices}.',
  '{field} must be a number, such as {example}.': '{field} doit être un nombre, par exemple {example}.',
  '{field} must be a number.': '{field} doit être un nombre.',
  '{field} must be a time, such as {example}.': '{field} doit être une heure, par exemple {example}.',
  '{field} must be a time, such as 18:30:00.': '{field} doit être une heure, par exemple 18:30:00.',
  '{field} must be a whole number.': '{field} doit être un nombre entier.',
  '{field} must be at least {min}.': '{field} doit valoir au moins {min}.',
  '{field} must be at most {max}.': '{field} doit valoir au plus {max}.',
  '{field} must be between {min} and {max}.': '{field} doit être compris entre {min} et {max}.',
  '{field} must be bytes in hexadecimal, such as 0x1f8b.':
    '{field} doit contenir des octets en hexadécimal, par exemple 0x1f8b.',
  '{field} must be bytes.': '{field} doit contenir des octets.',
  '{field} must be chosen from the list.': '{field} doit être choisi dans la liste.',
  '{field} must be loaded before it is edited.': '{field} doit être chargé avant d’être modifié.',
  '{field} must be one of: {choices}.': '{field} doit être l’une de ces valeurs : {choices}.',
  '{field} must be text.': '{field} doit être du texte.',
  '{field} must be true or false.': '{field} doit être vrai ou faux.',
  '{field} must be true, false or a small whole number.':
    '{field} doit être Vrai, Faux ou un petit nombre entier.',
  '{field} must be valid JSON text.': '{field} doit être du texte JSON valide.',
  '{field} must be well-known text, such as POINT(10.75 59.91).':
    '{field} doit être du texte WKT, par exemple POINT(10.75 59.91).',
  '{field} must have exactly {length} bytes.': '{field} doit faire exactement {length} octets.',
  '{field} must not be after {max}.': '{field} ne doit pas dépasser {max}.',
  '{field} must not be before {min}.': '{field} ne doit pas précéder {min}.',
  '{field} refers to {table}, which is not a source.':
    '{field} fait référence à {table}, qui n’est pas une source.',
  '{field}: {reason}': '{field} : {reason}',
  '{field}: {value}': '{field} : {value}',
  '{fields} are required.': '{fields} sont obligatoires.',
  '{fields} cannot hold these values.': '{fields} ne peuvent pas contenir ces valeurs.',
  '{figure} by {groups}': '{figure} par {groups}',
  '{index} is not the number of a record.': '{index} n’est pas un numéro d’enregistrement.',
  '{name} added.': 'Ajout de {name}.',
  '{name} removed.': 'Retrait de {name}.',
  '{number} of {count}': '{number} sur {count}',
  '{number}, changed, not committed': '{number}, modifiée, non validée',
  '{number}, editing': '{number}, en cours de modification',
  '{number}, new, not committed': '{number}, nouvelle, non validée',
  '{number}, refused': '{number}, refusée',
  '{number}, to be deleted': '{number}, à supprimer',
  '{option}="{value}" does not suit {field}, whose type is {type}.':
    '{option}="{value}" ne convient pas à {field}, dont le type est {type}.',
  '{option}="{value}" of {field} is not understood. Try: {example}':
    '{option}="{value}" de {field} n’est pas compris. Essayez : {example}',
  '{reason} {outcome}': '{reason} {outcome}',
  '{reason} This concerns {source} ({key}), which is not shown.':
    '{reason} Cela concerne {source} ({key}), qui n’est pas affiché.',
  '{record} is moved.': '{record} a été déplacé.',
  '{size} B': '{size} o',
  '{size} kB': '{size} ko',
  '{size} MB': '{size} Mo',
  '{source} (cannot be read)': '{source} (illisible)',
  '{summary} of {field}': '{summary} de {field}',
  '{text} has lost digits in the spreadsheet. Format the column as text, and enter them again.':
    '{text} a perdu des chiffres dans le tableur. Mettez la colonne au format texte, puis saisissez-les de nouveau.',
  '{text} has lost digits. Make the spreadsheet show all of them, and copy again.':
    '{text} a perdu des chiffres. Affichez-les tous dans le tableur, puis copiez de nouveau.',
  'A <data-chart> needs a "group-by".': 'Un <data-chart> a besoin d’un "group-by".',
  'A <data-field> needs a "field".': 'Un <data-field> a besoin d’un "field".',
  'A <data-list> needs a <template> or a "renderer".':
    'Un <data-list> a besoin d’un <template> ou d’un "renderer".',
  'A <data-pivot> needs a "row-by" or a "column-by".':
    'Un <data-pivot> a besoin de « row-by » ou de « column-by ».',
  'A <data-summary> needs a "field".': 'Un <data-summary> a besoin d’un "field".',
  'A batch holds at most {limit} records. Commit it first.':
    'Un lot contient au plus {limit} enregistrements. Validez-le d’abord.',
  'A batch is one transaction, so all of its sources must have one endpoint.':
    'Un lot est une seule transaction ; toutes ses sources doivent donc avoir le même point d’accès.',
  "A browser's form shows the current record of its source. For another, make a DataForm.":
    'Le formulaire d’un data-browser affiche l’enregistrement courant de sa source. Pour un autre, créez un DataForm.',
  'A caption can be at most {limit} characters long.': 'Un libellé peut compter au plus {limit} caractères.',
  'A cell or a row of the file holds more than {limit} bytes.':
    'Une cellule ou une ligne du fichier contient plus de {limit} octets.',
  'A condition is missing.': 'Il manque une condition.',
  'A condition is needed at character {position}, where it says: {spot}':
    'Une condition est attendue au caractère {position}, où se trouve : {spot}',
  'A date is needed at character {position}, where it says: {spot}':
    'Une date est attendue au caractère {position}, où se trouve : {spot}',
  'A field cannot hold the value that it was given.':
    'Un champ ne peut pas contenir la valeur qu’il a reçue.',
  'A file can have at most {limit} columns.': 'Un fichier peut avoir au plus {limit} colonnes.',
  'A file can have at most {limit} records. Split it into several.':
    'Un fichier peut avoir au plus {limit} enregistrements. Scindez-le en plusieurs.',
  'A file to import can be at most {limit} bytes long.':
    'Un fichier à importer peut faire au plus {limit} octets.',
  'A filter can be at most {limit} characters long.': 'Un filtre peut compter au plus {limit} caractères.',
  'A filter can be nested at most {limit} levels deep.':
    'Un filtre peut avoir au plus {limit} niveaux d’imbrication.',
  'A filter can have at most {limit} conditions.': 'Un filtre peut avoir au plus {limit} conditions.',
  'A filter or parameter has the value {value}.': 'Un filtre ou un paramètre a la valeur {value}.',
  'A grouping can have at most {limit} levels.': 'Un regroupement peut avoir au plus {limit} niveaux.',
  'A key': 'Une clé',
  'A key needs one value for each of: {fields}.': 'Une clé a besoin d’une valeur pour chacun de : {fields}.',
  'A label': 'Un libellé',
  'A lookup needs a <data-source>.': 'Une liste de choix a besoin d’un <data-source>.',
  'A master must be another source.': 'Le maître doit être une autre source.',
  'A new record needs {field}, which the file has no column for.':
    'Un nouvel enregistrement a besoin de {field}, qui n’a pas de colonne dans le fichier.',
  'A number is needed at character {position}, where it says: {spot}':
    'Un nombre est attendu au caractère {position}, où se trouve : {spot}',
  'A part of this page did not load. Check the connection.':
    'Une partie de cette page n’a pas été chargée. Vérifiez la connexion.',
  'A pie cannot show a negative figure, and "{group}" has {figure}. Use bars.':
    'Un graphique en secteurs ne peut pas montrer de valeur négative, or « {group} » vaut {figure}. Utilisez des barres.',
  'A pie has no "series-by". Use bars or lines.':
    'Un graphique en secteurs n’a pas de "series-by". Utilisez des barres ou des courbes.',
  'A query can have ? or :name parameters, but not both. Write ?? for the ? of an operator.':
    'Une requête peut avoir des paramètres "?" ou ":name", mais pas les deux. Écrivez "??" pour le "?" d’un opérateur.',
  'A query must be one SELECT statement.': 'Une requête doit être une seule instruction SELECT.',
  'A quote in row {row} is never closed. Close it, or double it if it is part of the text.':
    'Un guillemet de la ligne {row} n’est jamais fermé. Fermez-le, ou doublez-le s’il fait partie du texte.',
  'A range can have at most {limit} rows. Filter them, and select all.':
    'Une plage peut compter au plus {limit} lignes. Filtrez-les, puis sélectionnez tout.',
  'A related field can follow at most {limit} foreign keys.':
    'Un champ lié peut suivre au plus {limit} clés étrangères.',
  'A request can ask for at most {limit} labels.': 'Une requête peut demander au plus {limit} libellés.',
  'A request can be at most {limit} bytes long.': 'Une requête peut faire au plus {limit} octets.',
  'A request can have at most {limit} parameters.': 'Une requête peut avoir au plus {limit} paramètres.',
  'A request can have at most {limit} parts.': 'Une requête peut avoir au plus {limit} éléments.',
  'A request can list at most {limit} fields.': 'Une requête peut indiquer au plus {limit} champs.',
  'A request can listen to at most {limit} sources.': 'Une requête peut suivre au plus {limit} sources.',
  'A request can name at most {limit} related fields.':
    'Une requête peut nommer au plus {limit} champs liés.',
  'A request can name at most {limit} rows or groups.':
    'Une requête peut désigner au plus {limit} lignes ou groupes.',
  'A required value is missing.': 'Il manque une valeur obligatoire.',
  'A sheet can have at most {limit} merged cells. Save the sheet as CSV.':
    'Une feuille peut avoir au plus {limit} cellules fusionnées. Enregistrez la feuille en CSV.',
  'A sort can be at most {limit} characters long.': 'Un tri peut compter au plus {limit} caractères.',
  'A source cannot be its own master, directly or through others.':
    'Une source ne peut pas être son propre maître, ni directement ni par d’autres.',
  'A source must be a <data-source> or its id.': 'Une source doit être un <data-source> ou son id.',
  'A text to search for can be at most {limit} characters long.':
    'Le texte recherché peut compter au plus {limit} caractères.',
  'A total of details, as at character {position}, can be declared only on the server: {spot}':
    'Un total de détails, comme au caractère {position}, ne peut être déclaré que sur le serveur : {spot}',
  'A tree can have at most {limit} records.': 'Une arborescence peut avoir au plus {limit} enregistrements.',
  'A value can come only from an earlier insert or update of the same write.':
    'Une valeur ne peut provenir que d’un ajout ou d’une modification antérieurs de la même écriture.',
  'A value is missing.': 'Il manque une valeur.',
  'A whole number of days is needed at character {position}, where it says: {spot}':
    'Un nombre entier de jours est attendu au caractère {position}, où se trouve : {spot}',
  'A workbook can have at most {limit} parts. Save the sheet as CSV.':
    'Un classeur peut avoir au plus {limit} parties. Enregistrez la feuille en CSV.',
  'A workbook can have at most {limit} styles. Save the sheet as CSV.':
    'Un classeur peut avoir au plus {limit} styles. Enregistrez la feuille en CSV.',
  'Active filters': 'Filtres actifs',
  'Add again': 'Ajouter de nouveau',
  'Add child': 'Ajouter un enfant',
  'Add these records again?': 'Ajouter de nouveau ces enregistrements ?',
  'Add this record again?': 'Ajouter de nouveau cet enregistrement ?',
  'Add…': 'Ajouter…',
  Added: 'Ajouté',
  All: 'Tous',
  'All figures are zero.': 'Toutes les valeurs sont égales à zéro.',
  'All records are selected.': 'Tous les enregistrements sont sélectionnés.',
  'An action can run on at most {limit} records.':
    'Une action peut porter sur {limit} enregistrements au plus.',
  'An export can list {field} at most {limit} times.': 'Un export peut inclure {field} au plus {limit} fois.',
  'An export needs at least one field.': 'Un export a besoin d’au moins un champ.',
  'An export needs one entry of "summaries" for each field, and one of "levels" for each level.':
    'Un export demande une entrée de « summaries » par champ, et une de « levels » par niveau.',
  'An export needs one header for each field.': 'Un export a besoin d’un en-tête par champ.',
  'An expression can be at most {limit} characters long.':
    'Une expression peut compter au plus {limit} caractères.',
  'An expression can be nested at most {limit} levels deep.':
    'Une expression peut être imbriquée sur {limit} niveaux au plus.',
  'An expression can have at most {limit} operators and functions.':
    'Une expression peut compter au plus {limit} opérateurs et fonctions.',
  'An expression can have at most {limit} parts.': 'Une expression peut compter au plus {limit} éléments.',
  'An import is saved at once, with no commit.': 'Un import est enregistré aussitôt, sans validation.',
  'An import needs a File or a Blob.': 'Un import a besoin d’un File ou d’un Blob.',
  'An upload needs a line of JSON before its file.':
    'Un envoi a besoin d’une ligne de JSON avant son fichier.',
  'Another record already has these values.': 'Un autre enregistrement a déjà ces valeurs.',
  'Another record became current, so what you typed or clicked was not applied.':
    'Un autre enregistrement est devenu actif : vos saisies et vos clics n’ont pas été pris en compte.',
  'Another record has the same values of {fields}.':
    'Un autre enregistrement a les mêmes valeurs de {fields}.',
  'Another record has this {field}.': 'Un autre enregistrement a déjà cette valeur de {field}.',
  'Another table arranges these records in its own way. Give each table a source of its own.':
    'Un autre tableau organise ces enregistrements autrement. Donnez à chaque tableau sa propre source.',
  'Answer the question above to go on.': 'Répondez à la question ci-dessus pour continuer.',
  'At most {limit} records can be changed at once.':
    'On peut modifier au plus {limit} enregistrements à la fois.',
  'At most {limit} rows can be changed at once.': 'On peut modifier au plus {limit} lignes à la fois.',
  'At most {limit} rows can be copied at once. For more, export them.':
    'On peut copier au plus {limit} lignes à la fois. Au-delà, exportez-les.',
  'At most {size} MB can be pasted at once.': 'On peut coller au plus {size} Mo à la fois.',
  auto: 'auto',
  Automatic: 'Automatique',
  Avg: 'Moy.',
  Batch: 'Lot',
  'by {fields}': 'par {fields}',
  Cancel: 'Annuler',
  Changed: 'Modifié',
  'changed to': 'remplacé par',
  'Checking the rows…': 'Vérification des lignes…',
  'Choose a date': 'Choisir une date',
  'Choose a file…': 'Choisir un fichier…',
  'Choose a time': 'Choisir une heure',
  'Choose another…': 'En choisir un autre…',
  'Choose columns': 'Choisir les colonnes',
  'Choose the new parent of {record}.': 'Choisissez le nouveau parent de {record}.',
  'Choose whose values to keep. Your changes to other fields are saved either way.':
    'Choisissez les valeurs à conserver. Vos modifications des autres champs sont enregistrées dans les deux cas.',
  'Choose…': 'Choisir…',
  Clear: 'Effacer',
  'Clear all': 'Tout effacer',
  'Clear the filter: {filter}': 'Effacer le filtre : {filter}',
  Close: 'Fermer',
  'Collapse all': 'Tout réduire',
  Column: 'Colonne',
  'Column {number}': 'Colonne {number}',
  Columns: 'Colonnes',
  'Columns that are not imported: {columns}.': 'Colonnes non importées : {columns}.',
  Commit: 'Valider',
  'Commit or roll back the pending changes first.':
    'Validez ou abandonnez d’abord les modifications en attente.',
  'Contains…': 'Contient…',
  'Copied.': 'Copié.',
  Copy: 'Copier',
  'Copying…': 'Copie…',
  Count: 'Nombre',
  Danger: 'Critique',
  Day: 'Jour',
  'Decimal comma': 'Virgule décimale',
  'Decimal point': 'Point décimal',
  'Default: {value}': 'Par défaut : {value}',
  'Default: empty': 'Par défaut : vide',
  'Default: now': 'Par défaut : maintenant',
  'Default: today': 'Par défaut : aujourd’hui',
  Delete: 'Supprimer',
  'Delete {count} records?': 'Supprimer {count} enregistrements ?',
  'Delete anyway': 'Supprimer quand même',
  'Delete the selected rows': 'Supprimer les lignes sélectionnées',
  'Delete this record?': 'Supprimer cet enregistrement ?',
  Deleted: 'Supprimé',
  'Deleting…': 'Suppression…',
  Descending: 'Décroissant',
  Discard: 'Abandonner',
  'Discard mine': 'Abandonner ma version',
  'Discard the pending changes to {count} records?':
    'Abandonner les modifications en attente de {count} enregistrements ?',
  'Discard the pending changes?': 'Abandonner les modifications en attente ?',
  'Discard this new record?': 'Abandonner ce nouvel enregistrement ?',
  'Discard your changes?': 'Abandonner vos modifications ?',
  Dismiss: 'Fermer',
  'Do the same for all {count} records in conflict':
    'Faire de même pour les {count} enregistrements en conflit',
  Done: 'Terminé',
  Download: 'Télécharger',
  'Drag a column here to group by it': 'Faites glisser une colonne ici pour regrouper',
  'Drop a CSV or Excel file here': 'Déposez ici un fichier CSV ou Excel',
  'Drop the file to import it': 'Déposez le fichier pour l’importer',
  Duplicate: 'Dupliquer',
  Edit: 'Modifier',
  Editing: 'En cours de modification',
  Empty: 'Vide',
  'Empty the cells': 'Vider les cellules',
  'Emptying…': 'Effacement…',
  'Exact value': 'Valeur exacte',
  'Expand all': 'Tout développer',
  Export: 'Exporter',
  'Export cancelled.': 'Export annulé.',
  'Export to Excel': 'Exporter vers Excel',
  'Exported {name}.': '{name} a été exporté.',
  'Exporting…': 'Export en cours…',
  'Exporting… {done}': 'Export en cours… {done}',
  False: 'Faux',
  Field: 'Champ',
  'Field for {column}': 'Champ pour {column}',
  Filter: 'Filtre',
  'Filter {column}': 'Filtrer {column}',
  'Filter from the address': 'Filtre de l’adresse',
  'Filter options for {column}': 'Options de filtre de {column}',
  Find: 'Rechercher',
  'Find existing records by {column}': 'Retrouver les enregistrements existants par {column}',
  'Finds records': 'Correspondance',
  First: 'Premier',
  'Fit to content': 'Ajuster au contenu',
  'Found in {field}.': 'Trouvé dans {field}.',
  From: 'De',
  Group: 'Groupe',
  'Group by this column': 'Regrouper par cette colonne',
  'Grouped by': 'Regroupé par',
  'Grouped by {fields}.': 'Regroupé par {fields}.',
  Hide: 'Masquer',
  History: 'Historique',
  'History of {record}': 'Historique de {record}',
  'Hold changes, and write them all in one transaction':
    'Garder les modifications en attente et les écrire en une seule transaction',
  'If other records belong to it, they will be deleted too, and that cannot be undone.':
    'Si d’autres enregistrements en dépendent, ils seront aussi supprimés, et cela ne pourra pas être annulé.',
  'If other records belong to them, those will be deleted too, and that cannot be undone.':
    'Si d’autres enregistrements en dépendent, ils seront aussi supprimés, et cela ne pourra pas être annulé.',
  Import: 'Importer',
  'Import finished. Added: {inserted}. Changed: {updated}.':
    'Import terminé. Ajoutés : {inserted}. Modifiés : {updated}.',
  'Import finished. Added: {inserted}. Changed: {updated}. Left out: {invalid}.':
    'Import terminé. Ajoutés : {inserted}. Modifiés : {updated}. Ignorés : {invalid}.',
  'Import into {source}': 'Importer dans {source}',
  'Import one file at a time.': 'Importez un seul fichier à la fois.',
  'Importing…': 'Import en cours…',
  'In this order, only a row number can place a page.':
    'Dans cet ordre, seul un numéro de ligne peut situer une page.',
  'In which years is {example}?': 'Dans quelles années se situe {example} ?',
  Indent: 'Abaisser d’un niveau',
  Insert: 'Ajouter',
  'Is not NULL': 'N’est pas NULL',
  'Is NULL': 'Est NULL',
  'It has not been deleted.': 'Il n’a pas été supprimé.',
  'It is not clear which field of {through} holds the links. Name it in "field".':
    'On ne sait pas quel champ de {through} contient les liens. Nommez-le dans "field".',
  'It is not known whether an earlier attempt saved the change.':
    'On ne sait pas si une tentative précédente a enregistré la modification.',
  'It may not be possible to undo this import.': 'Il se peut que cet import ne puisse pas être annulé.',
  'It will be removed from the database.': 'Il sera retiré de la base de données.',
  Keep: 'Conserver',
  'Keep editing': 'Continuer la saisie',
  'Keep theirs': 'Conserver leur version',
  Last: 'Dernier',
  'Leave out the rows with problems': 'Ignorer les lignes qui ont des problèmes',
  'Live updates are not available. {reason}': 'Les mises à jour en direct ne sont pas disponibles. {reason}',
  'Loading…': 'Chargement…',
  'locate() needs the value of at least one field.': 'locate() a besoin de la valeur d’au moins un champ.',
  Max: 'Max.',
  'Menu for {column}': 'Menu de {column}',
  Min: 'Min.',
  Mine: 'La mienne',
  Month: 'Mois',
  'More than one record has this {fields}.': 'Plusieurs enregistrements ont cette valeur de {fields}.',
  'Move down a level': 'Descendre d’un niveau',
  'Move here': 'Déplacer ici',
  'Move left': 'Déplacer à gauche',
  'Move right': 'Déplacer à droite',
  'Move to the top level': 'Déplacer au premier niveau',
  'Move up a level': 'Monter d’un niveau',
  'Move…': 'Déplacer…',
  Muted: 'Secondaire',
  New: 'Nouveau',
  'New record': 'Nouvel enregistrement',
  Next: 'Suivant',
  'No {table} record is joined to this one, so {field} cannot be set.':
    'Aucun enregistrement de {table} n’est joint à celui-ci ; impossible de renseigner {field}.',
  'No answer came from {endpoint}, so the change may or may not have been made. Try again: it will not be made twice.':
    '{endpoint} n’a pas répondu ; la modification a peut-être été faite. Réessayez : elle ne sera pas faite deux fois.',
  'No changes have been logged.': 'Aucune modification n’a été consignée.',
  'No column finds records, so every row is added as a new one.':
    'Aucune colonne ne sert à la correspondance, donc chaque ligne est ajoutée comme un nouvel enregistrement.',
  'No column of the file has the name of a field that can be written. Add a header row, or choose the fields.':
    'Aucune colonne du fichier ne porte le nom d’un champ modifiable. Ajoutez une ligne d’en-tête, ou choisissez les champs.',
  'No foreign key joins {detail} and {master}. Name the fields with link="detailField=masterField".':
    'Aucune clé étrangère ne relie {detail} et {master}. Indiquez les champs avec link="detailField=masterField".',
  'No foreign key leads from {detail} to {master}.': 'Aucune clé étrangère ne mène de {detail} à {master}.',
  'No pending changes': 'Aucune modification en attente',
  'No record': 'Aucun enregistrement',
  'No record has this {field}, and a new one cannot be given it.':
    'Aucun enregistrement n’a cette valeur de {field}, et un nouveau ne peut pas la recevoir.',
  'No record is chosen.': 'Aucun enregistrement n’est choisi.',
  'No records': 'Aucun enregistrement',
  'No records match the filters.': 'Aucun enregistrement ne correspond aux filtres.',
  'Not committed': 'Non validé',
  'Not grouped.': 'Aucun regroupement.',
  'Not imported': 'Non importée',
  'Nothing is removed from the database until you commit.':
    'Rien n’est retiré de la base de données avant la validation.',
  'Nothing matches.': 'Aucun résultat.',
  'Nothing was added, since it may be there already.':
    'Rien n’a été ajouté, car l’ajout a peut-être déjà eu lieu.',
  'Nothing was changed.': 'Rien n’a été modifié.',
  'Nothing was deleted.': 'Rien n’a été supprimé.',
  'Nothing was pasted.': 'Rien n’a été collé.',
  now: 'maintenant',
  NULL: 'NULL',
  'Number of records': 'Nombre d’enregistrements',
  'One write can hold at most {limit} changes.': 'Une écriture peut contenir au plus {limit} modifications.',
  'Only a tree can be read by a list of row numbers.':
    'Seule une arborescence peut être lue par une liste de numéros de ligne.',
  'Only rows {first} to {last} are shown.': 'Seules les lignes {first} à {last} figurent ici.',
  'Only rows {first} to {last} of {count} are shown.':
    'Seules les lignes {first} à {last} sur {count} figurent ici.',
  'Only the beginning of {field} was sent, which cannot be saved.':
    'Seul le début de {field} a été envoyé ; il ne peut pas être enregistré.',
  'Only the first {shown} of {count} columns are shown. The totals cover all of them.':
    'Seules les {shown} premières colonnes sur {count} sont affichées. Les totaux les comprennent toutes.',
  'Only the first {shown} of {count} rows are shown. The totals cover all of them.':
    'Seules les {shown} premières lignes sur {count} sont affichées. Les totaux les comprennent toutes.',
  'Open {field}': 'Ouvrir {field}',
  'Open the link': 'Ouvrir le lien',
  Original: 'D’origine',
  Other: 'Autres',
  Outdent: 'Remonter d’un niveau',
  'Outside the filter': 'Hors du filtre',
  'params must be a JSON array or object, not: {text}':
    'params doit être un tableau ou un objet JSON, pas : {text}',
  Paste: 'Coller',
  'Pasting…': 'Collage…',
  'Pending change': 'Modification en attente',
  'Pending changes: {count}': 'Modifications en attente : {count}',
  'Pending delete': 'Suppression en attente',
  'Picture in {field}': 'Image de {field}',
  Pin: 'Figer',
  Preview: 'Aperçu',
  'Preview of the first rows': 'Aperçu des premières lignes',
  Previous: 'Précédent',
  Print: 'Imprimer',
  Problem: 'Problème',
  Problems: 'Problèmes',
  'Q{number}': 'T{number}',
  Quarter: 'Trimestre',
  Queries: 'Requêtes',
  'Read-only, not imported': 'Lecture seule, non importée',
  'Reading the file…': 'Lecture du fichier…',
  Record: 'Enregistrement',
  'Record {number}': 'Enregistrement {number}',
  'Record {number} of {count}': 'Enregistrement {number} sur {count}',
  'Record deleted.': 'Enregistrement supprimé.',
  'Record saved.': 'Enregistrement effectué.',
  Records: 'Enregistrements',
  'Records are to be found by {field}, which the file has no column for.':
    'Les enregistrements doivent être retrouvés par {field}, qui n’a pas de colonne dans le fichier.',
  'Records cannot be added here.': 'Impossible d’ajouter des enregistrements ici.',
  'Records cannot be both grouped and shown as a tree.':
    'Les enregistrements ne peuvent pas être à la fois regroupés et affichés en arborescence.',
  'Records cannot be changed here.': 'Impossible de modifier des enregistrements ici.',
  'Records cannot be deleted here.': 'Impossible de supprimer des enregistrements ici.',
  'Records cannot be grouped by {field}, which has a value of over {limit} characters.':
    'Impossible de regrouper par {field}, dont une valeur dépasse {limit} caractères.',
  'Records cannot be grouped by {field}.': 'Les enregistrements ne peuvent pas être regroupés par {field}.',
  'Records cannot be selected here, because the source has no key.':
    'Impossible de sélectionner des enregistrements ici, car la source n’a pas de clé.',
  'Records found: {count}': 'Enregistrements trouvés : {count}',
  'Records in {table} still refer to this one.':
    'Des enregistrements de {table} font encore référence à celui-ci.',
  'Records that refer to this one': 'Enregistrements qui font référence à celui-ci',
  'Records: {count}': 'Enregistrements : {count}',
  Redo: 'Rétablir',
  'Redone.': 'Action rétablie.',
  Refresh: 'Actualiser',
  'refresh() takes "data", "columns" or "all", not "{what}".':
    'refresh() accepte "data", "columns" ou "all", pas "{what}".',
  'Remove {name}': 'Retirer {name}',
  'Remove sort': 'Supprimer le tri',
  'Reset columns': 'Réinitialiser les colonnes',
  'Revert change': 'Annuler la modification',
  'Roll back': 'Tout abandonner',
  Row: 'Ligne',
  'Row {row} has text after a closing quote. Double each quote within a quoted cell.':
    'La ligne {row} contient du texte après un guillemet fermant. Doublez chaque guillemet dans une cellule entre guillemets.',
  'Row {row} has the same {fields}.': 'La ligne {row} a la même valeur de {fields}.',
  'Row {row} refers to "{text}", which would be more than one record.':
    'La ligne {row} fait référence à « {text} », qui désignerait plusieurs enregistrements.',
  'Row {row} shares its {field} with this one, and gives another.':
    'La ligne {row} partage {field} avec celle-ci, et donne une autre valeur.',
  'Row {row}, column {column}: {reason} {outcome}': 'Ligne {row}, colonne {column} : {reason} {outcome}',
  'Row {row}: {reason} {outcome}': 'Ligne {row} : {reason} {outcome}',
  'Rows selected: {rows}.': 'Lignes sélectionnées : {rows}.',
  'Rows selected: {rows}. Columns: {columns}.': 'Lignes sélectionnées : {rows}. Colonnes : {columns}.',
  'Rows that are not records: {rows}.': 'Lignes qui ne sont pas des enregistrements : {rows}.',
  Save: 'Enregistrer',
  'Save {count} new records?': 'Sauvegarder {count} nouveaux enregistrements ?',
  'Save mine': 'Enregistrer ma version',
  'Save mine as new': 'Enregistrer ma version comme nouvelle',
  'Save the changes to {count} records?': 'Sauvegarder les modifications de {count} enregistrements ?',
  'Save this new record?': 'Sauvegarder ce nouvel enregistrement ?',
  'Save your changes?': 'Enregistrer vos modifications ?',
  'Saving…': 'Enregistrement…',
  Search: 'Rechercher',
  'Searching…': 'Recherche…',
  Select: 'Sélectionner',
  'Select all': 'Tout sélectionner',
  'Select none': 'Tout désélectionner',
  Selected: 'Sélectionné',
  'Selected from row {row} to the end.': 'Sélection de la ligne {row} à la fin.',
  'Selected: {count}': 'Sélection : {count}',
  'Sending the file…': 'Envoi du fichier…',
  'Set to NULL': 'Mettre à NULL',
  'Several foreign keys join {detail} and {master}. Choose one with link="detailField=masterField".':
    'Plusieurs clés étrangères relient {detail} et {master}. Choisissez-en une avec link="detailField=masterField".',
  'Several records have this key, so it does not tell which one is meant.':
    'Plusieurs enregistrements ont cette clé ; impossible de savoir duquel il s’agit.',
  'Several records have this key, so none of them can be changed alone.':
    'Plusieurs enregistrements ont cette clé ; aucun ne peut être modifié seul.',
  Sheet: 'Feuille',
  'Show keys': 'Afficher les clés',
  'Show more': 'Afficher plus',
  'Show older changes': 'Afficher les modifications plus anciennes',
  'Show the list': 'Afficher la liste',
  'Shown for the records under it.': 'Affiché pour les enregistrements qu’il contient.',
  'Some of the file is not valid {encoding} text. Save it again as UTF-8.':
    'Une partie du fichier n’est pas du texte {encoding} valide. Enregistrez-le de nouveau en UTF-8.',
  'Some of these rows are hidden. Open them first, or select fewer.':
    'Certaines de ces lignes sont masquées. Ouvrez-les d’abord ou sélectionnez-en moins.',
  'Some of what you typed had nowhere to go, and was not applied.':
    'Une partie de votre saisie n’avait pas de destination et n’a pas été prise en compte.',
  'Someone else has changed {fields} in the meantime.': 'Quelqu’un d’autre a modifié {fields} entre-temps.',
  'Someone else has changed this record': 'Quelqu’un d’autre a modifié cet enregistrement',
  'Someone else has changed this record in the meantime.':
    'Quelqu’un d’autre a modifié cet enregistrement entre-temps.',
  'Someone else has deleted this record': 'Quelqu’un d’autre a supprimé cet enregistrement',
  'Someone else has deleted this record.': 'Quelqu’un d’autre a supprimé cet enregistrement.',
  'Something went wrong on the server.': 'Une erreur s’est produite sur le serveur.',
  'Sort ascending': 'Tri croissant',
  'Sort by {column} ({summary})': 'Trier par {column} ({summary})',
  'Sort by number of records': 'Trier par nombre d’enregistrements',
  'Sort by value': 'Trier par valeur',
  'Sort descending': 'Tri décroissant',
  'Sort groups by {summary}, ascending': 'Trier les groupes par {summary}, ordre croissant',
  'Sort groups by {summary}, descending': 'Trier les groupes par {summary}, ordre décroissant',
  'Sort key {rank}, ascending': 'Clé de tri {rank}, croissant',
  'Sort key {rank}, descending': 'Clé de tri {rank}, décroissant',
  'Stop grouping by {field}': 'Ne plus regrouper par {field}',
  'Stop waiting (Esc)': 'Ne plus attendre (Échap)',
  Success: 'En ordre',
  Sum: 'Somme',
  Summary: 'Synthèse',
  Table: 'Table',
  Tables: 'Tables',
  'Text is needed at character {position}, where it says: {spot}':
    'Du texte est attendu au caractère {position}, où se trouve : {spot}',
  'The "op" of a condition must be one of: {ops}.': 'Le "op" d’une condition doit être l’un de : {ops}.',
  'The "op" of a request must be one of: {ops}.': 'Le "op" d’une requête doit être l’un de : {ops}.',
  'The {count} earliest periods are left out.': 'Les {count} périodes les plus anciennes sont omises.',
  'The answer would be too large. Work on fewer records or fields at a time.':
    'La réponse serait trop volumineuse. Traitez moins d’enregistrements ou de champs à la fois.',
  'The browser did not allow the copy. The cells are ready now: copy them again with the keyboard.':
    'Le navigateur n’a pas autorisé la copie. Les cellules sont prêtes : copiez-les de nouveau au clavier.',
  'The browser did not allow the paste. Paste with the keyboard.':
    'Le navigateur n’a pas autorisé le collage. Collez au clavier.',
  'The cell has a formula without a result. Open the workbook in a spreadsheet, and save it again.':
    'La cellule contient une formule sans résultat. Ouvrez le classeur dans un tableur, puis enregistrez-le de nouveau.',
  'The cell holds {text}, which has more than {scale} decimal places. Round it in the spreadsheet.':
    'La cellule contient {text}, qui a plus de {scale} décimales. Arrondissez-le dans le tableur.',
  'The cell holds the error {text}.': 'La cellule contient l’erreur {text}.',
  'The cells already hold these values.': 'Les cellules contiennent déjà ces valeurs.',
  'The change does not say what {field} held before.':
    'La modification n’indique pas la valeur précédente de {field}.',
  'The change holds two values for {field}.': 'La modification contient deux valeurs pour {field}.',
  'The change would break a link between records.':
    'La modification romprait un lien entre des enregistrements.',
  'The chart leaves out pending changes.': 'Le graphique ne tient pas compte des modifications en attente.',
  'The clipboard has {width} columns, but there is room for {room} from {column} on. Nothing was pasted.':
    'Le presse-papiers contient {width} colonnes, mais il n’y a de place que pour {room} à partir de {column}. Rien n’a été collé.',
  'The clocks of {zone} show "{text}" twice. Add an offset such as +01:00.':
    'Les horloges de {zone} indiquent « {text} » deux fois. Ajoutez un décalage tel que +01:00.',
  'The clocks of {zone} skip "{text}". Correct it, or add an offset such as +01:00.':
    'Les horloges de {zone} sautent « {text} ». Corrigez la valeur, ou ajoutez un décalage tel que +01:00.',
  'The column "{header}" could be any of these fields: {fields}. Choose one.':
    'La colonne « {header} » pourrait être l’un de ces champs : {fields}. Choisissez-en un.',
  'The columns "{first}" and "{second}" are both {field}. Leave one out.':
    'Les colonnes « {first} » et « {second} » sont toutes deux {field}. Ignorez-en une.',
  'The columns are reset.': 'Les colonnes sont réinitialisées.',
  'The connection was lost, so nothing was imported. Try again.':
    'La connexion a été perdue, donc rien n’a été importé. Réessayez.',
  'The currency of {field} must be given as a code of three letters, such as EUR.':
    'La devise de {field} doit être un code de trois lettres, tel que EUR.',
  'The database cannot calculate exactly with more than {limit} decimal places. Use round().':
    'La base de données ne peut pas calculer exactement avec plus de {limit} décimales. Utilisez round().',
  'The database cannot do this: {reason}': 'La base de données ne peut pas faire cela : {reason}',
  'The database cannot use one of the values in the request.':
    'La base de données ne peut pas utiliser l’une des valeurs de la requête.',
  'The database cannot work with the number {number}.':
    'La base de données ne peut pas traiter le nombre {number}.',
  'The database changed {fields} as it saved.':
    'La base de données a modifié {fields} lors de l’enregistrement.',
  'The database changed {fields} as it saved. Records affected: {count}.':
    'La base de données a modifié {fields} lors de l’enregistrement. Enregistrements concernés : {count}.',
  'The database did not confirm the change, so it is not known whether it was saved.':
    'La base de données n’a pas confirmé la modification ; on ne sait pas si elle a été enregistrée.',
  'The database did not take the change.': 'La base de données n’a pas pris en compte la modification.',
  'The database does not allow these values of {fields} together.':
    'La base de données n’autorise pas cette combinaison de valeurs de {fields}.',
  'The database does not allow these values.': 'La base de données n’autorise pas ces valeurs.',
  'The database does not allow this value of {field}.':
    'La base de données n’autorise pas cette valeur de {field}.',
  'The database does not permit this.': 'La base de données ne le permet pas.',
  'The database has been closed.': 'La base de données a été fermée.',
  'The database has run out of space.': 'La base de données n’a plus d’espace.',
  'The database is busy with other work. Try again in a moment.':
    'La base de données est occupée. Réessayez dans un instant.',
  'The database is locked by someone else, so nothing was saved. Try again in a moment.':
    'La base de données est verrouillée par quelqu’un d’autre, donc rien n’a été enregistré. Réessayez dans un instant.',
  'The database is locked by someone else. Try again in a moment.':
    'La base de données est verrouillée par quelqu’un d’autre. Réessayez dans un instant.',
  'The database is not available. Try again in a moment.':
    'La base de données n’est pas disponible. Réessayez dans un instant.',
  'The database is read-only.': 'La base de données est en lecture seule.',
  'The database refused the change: {reason}': 'La base de données a refusé la modification : {reason}',
  "The database refused the request with its error {code}. The server's log has the details.":
    'La base de données a refusé la requête avec son erreur {code}. Les détails sont dans le journal du serveur.',
  'The database took longer than the limit of {milliseconds} ms.':
    'La base de données a dépassé la limite de {milliseconds} ms.',
  'The database would store {field} as the number {number}.':
    'La base de données enregistrerait {field} comme le nombre {number}.',
  'The different filters of one write can have at most {limit} parts together.':
    'Les différents filtres d’une écriture peuvent avoir au plus {limit} éléments en tout.',
  'The encoding of the file is not certain. As {encoding}, it has "{text}". Choose the encoding (option encoding), or save the file as UTF-8.':
    'L’encodage du fichier est incertain. En {encoding}, il contient « {text} ». Choisissez l’encodage (option encoding), ou enregistrez le fichier en UTF-8.',
  "The endpoint has a mistake in its configuration. The server's log names it.":
    'La configuration du point d’accès contient une erreur. Le journal du serveur l’indique.',
  'The endpoint is too old for live updates.':
    'Le point d’accès est trop ancien pour les mises à jour en direct.',
  'The export broke off, so no file was saved.':
    'L’export s’est interrompu ; aucun fichier n’a été enregistré.',
  'The expression compares with NULL at character {position}, which is never true. Use IS NULL or IS NOT NULL.':
    'L’expression compare à NULL au caractère {position}, ce qui n’est jamais vrai. Utilisez IS NULL ou IS NOT NULL.',
  'The expression ends where it needs {word}: {spot}':
    'L’expression se termine là où elle attend {word} : {spot}',
  'The expression ends where it needs a field or a value: {spot}':
    'L’expression se termine là où elle attend un champ ou une valeur : {spot}',
  'The expression needs {word} at character {position}, where it says: {spot}':
    'L’expression attend {word} au caractère {position}, où se trouve : {spot}',
  'The expression needs a field or a value at character {position}, where it says: {spot}':
    'L’expression attend un champ ou une valeur au caractère {position}, où se trouve : {spot}',
  'The expression needs an operator at character {position}, where it says: {spot}':
    'L’expression attend un opérateur au caractère {position}, où se trouve : {spot}',
  'The figures of "{kind}" do not add up to a whole, so they make no pie. Use bars.':
    'Les valeurs de « {kind} » ne forment pas un tout, et donc pas de graphique en secteurs. Utilisez des barres.',
  'The file "{name}" could not be read.': 'Impossible de lire le fichier « {name} ».',
  'The file did not arrive as it was sent, so nothing was imported.':
    'Le fichier n’est pas arrivé tel qu’il a été envoyé, donc rien n’a été importé.',
  'The file has been changed or moved. Choose it again.':
    'Le fichier a été modifié ou déplacé. Choisissez-le de nouveau.',
  'The file has no column "{header}". Its columns are: {headers}.':
    'Le fichier n’a pas de colonne « {header} ». Ses colonnes sont : {headers}.',
  'The file is empty.': 'Le fichier est vide.',
  'The file is in the format {format}. Save it as .xlsx or CSV.':
    'Le fichier est au format {format}. Enregistrez-le en .xlsx ou en CSV.',
  'The file is neither CSV nor an Excel workbook. Save it as .xlsx or CSV.':
    'Le fichier n’est ni un CSV ni un classeur Excel. Enregistrez-le en .xlsx ou en CSV.',
  'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.':
    'Le filtre compare à NULL au caractère {position}, ce qui ne correspond à rien. Utilisez IS NULL ou IS NOT NULL.',
  'The filter ends where it needs a closing parenthesis: {spot}':
    'Le filtre se termine là où il attend une parenthèse fermante : {spot}',
  'The filter ends where it needs a comma or a closing parenthesis: {spot}':
    'Le filtre se termine là où il attend une virgule ou une parenthèse fermante : {spot}',
  'The filter ends where it needs a comparison such as =, <, LIKE, IN, BETWEEN or IS: {spot}':
    'Le filtre se termine là où il attend une comparaison telle que =, <, LIKE, IN, BETWEEN ou IS : {spot}',
  'The filter ends where it needs a field or a value: {spot}':
    'Le filtre se termine là où il attend un champ ou une valeur : {spot}',
  'The filter ends where it needs a list in parentheses: {spot}':
    'Le filtre se termine là où il attend une liste entre parenthèses : {spot}',
  'The filter ends where it needs a pattern in single quotes: {spot}':
    'Le filtre se termine là où il attend un motif entre apostrophes : {spot}',
  'The filter ends where it needs LIKE, IN or BETWEEN: {spot}':
    'Le filtre se termine là où il attend LIKE, IN ou BETWEEN : {spot}',
  'The filter ends where it needs NULL, TRUE or FALSE: {spot}':
    'Le filtre se termine là où il attend NULL, TRUE ou FALSE : {spot}',
  'The filter ends where it needs the AND of its BETWEEN: {spot}':
    'Le filtre se termine là où il attend le AND de son BETWEEN : {spot}',
  'The filter needs a comma or a closing parenthesis at character {position}, where it says: {spot}':
    'Le filtre attend une virgule ou une parenthèse fermante au caractère {position}, où se trouve : {spot}',
  'The filter needs a comparison such as =, <, LIKE, IN, BETWEEN or IS at character {position}, where it says: {spot}':
    'Le filtre attend une comparaison telle que =, <, LIKE, IN, BETWEEN ou IS au caractère {position}, où se trouve : {spot}',
  'The filter needs a field or a value at character {position}, where it says: {spot}':
    'Le filtre attend un champ ou une valeur au caractère {position}, où se trouve : {spot}',
  'The filter needs a list in parentheses at character {position}, where it says: {spot}':
    'Le filtre attend une liste entre parenthèses au caractère {position}, où se trouve : {spot}',
  'The filter needs a pattern in single quotes at character {position}, where it says: {spot}':
    'Le filtre attend un motif entre apostrophes au caractère {position}, où se trouve : {spot}',
  'The filter needs AND or OR at character {position}, where it says: {spot}':
    'Le filtre attend AND ou OR au caractère {position}, où se trouve : {spot}',
  'The filter needs AND, OR or a closing parenthesis at character {position}, where it says: {spot}':
    'Le filtre attend AND, OR ou une parenthèse fermante au caractère {position}, où se trouve : {spot}',
  'The filter needs LIKE, IN or BETWEEN at character {position}, where it says: {spot}':
    'Le filtre attend LIKE, IN ou BETWEEN au caractère {position}, où se trouve : {spot}',
  'The filter needs NULL, TRUE or FALSE at character {position}, where it says: {spot}':
    'Le filtre attend NULL, TRUE ou FALSE au caractère {position}, où se trouve : {spot}',
  'The filter needs the AND of its BETWEEN at character {position}, where it says: {spot}':
    'Le filtre attend le AND de son BETWEEN au caractère {position}, où se trouve : {spot}',
  'The filter or sort in this address could not be used, and was left out.':
    'Le filtre ou le tri de cette adresse était inutilisable et a été ignoré.',
  'The first {count} problems': 'Les {count} premiers problèmes',
  'The first attempt got no answer. If it went through, this will add a duplicate.':
    'La première tentative est restée sans réponse. Si elle a abouti, un doublon sera créé.',
  'The function at character {position} is called like this: {usage}':
    'La fonction au caractère {position} s’appelle ainsi : {usage}',
  'The grouping ends where it needs "{symbol}": {spot}':
    'Le regroupement se termine là où il attend « {symbol} » : {spot}',
  'The grouping ends where it needs a summary, such as sum(total): {spot}':
    'Le regroupement se termine là où il attend un résumé, comme sum(total) : {spot}',
  'The grouping ends where it needs the name of a field: {spot}':
    'Le regroupement se termine là où il attend un nom de champ : {spot}',
  'The grouping needs "{symbol}" at character {position}, where it says: {spot}':
    'Le regroupement attend « {symbol} » au caractère {position}, où il est écrit : {spot}',
  'The grouping needs a comma, DESC or "BY sum(…)" at character {position}, where it says: {spot}':
    'Le regroupement attend une virgule, DESC ou « BY sum(…) » au caractère {position}, où il est écrit : {spot}',
  'The grouping needs a summary, such as sum(total), at character {position}, where it says: {spot}':
    'Le regroupement attend un résumé, comme sum(total), au caractère {position}, où il est écrit : {spot}',
  'The grouping needs one of {names} at character {position}, where it says: {spot}':
    'Le regroupement attend l’un de {names} au caractère {position}, où il est écrit : {spot}',
  'The grouping needs the name of a field at character {position}, where it says: {spot}':
    'Le regroupement attend un nom de champ au caractère {position}, où il est écrit : {spot}',
  'The groups or the tree would take too much memory. Choose fewer records, levels or summaries.':
    'Les groupes ou l’arborescence prendraient trop de mémoire. Choisissez moins d’enregistrements, de niveaux ou de synthèses.',
  'The headers for the request could not be made: {reason}':
    'Impossible de créer les en-têtes de la requête : {reason}',
  'The id of this write was already used for another.':
    'L’identifiant de cette écriture a déjà servi pour une autre.',
  'The import was cancelled, and nothing was changed.': 'L’import a été annulé, et rien n’a été modifié.',
  'The labels could not be read.': 'Impossible de lire les libellés.',
  'The last commit may or may not have been made. Commit again to find out.':
    'La dernière validation a peut-être été faite. Validez de nouveau pour le savoir.',
  'The layout was not applied, because it is not JSON.':
    'La disposition n’a pas été appliquée, car ce n’est pas du JSON.',
  'The layout was not applied, because its "{path}" is missing or wrong.':
    'La disposition n’a pas été appliquée, car "{path}" est absent ou incorrect.',
  'The layout was not applied, because version {version} needs a newer Rowbind.':
    'La disposition n’a pas été appliquée, car la version {version} nécessite un Rowbind plus récent.',
  'The list could not be read.': 'Impossible de lire la liste.',
  'The list for {field} has no "{text}".': 'La liste de {field} ne contient pas « {text} ».',
  'The lists of a filter can hold at most {limit} values.':
    'Les listes d’un filtre peuvent contenir au plus {limit} valeurs.',
  'The master record is to be deleted.': 'L’enregistrement maître est marqué pour suppression.',
  'The min of {field} is above its max.': 'Le minimum de {field} dépasse son maximum.',
  'The number at character {position} is out of range: {spot}':
    'Le nombre au caractère {position} est hors limites : {spot}',
  'The number at character {position} of the filter is out of range: {spot}':
    'Le nombre au caractère {position} du filtre est hors limites : {spot}',
  'The option "live" of the endpoint is false.': 'L’option « live » du point d’accès vaut false.',
  'The page shows other records now, so nothing was imported.':
    'La page affiche maintenant d’autres enregistrements, donc rien n’a été importé.',
  'The parameter ?{number} has no value.': 'Le paramètre ?{number} n’a pas de valeur.',
  'The parent of this record is missing.': 'Le parent de cet enregistrement est introuvable.',
  'The place in the request does not belong to this order of "{source}".':
    'La position indiquée dans la requête ne correspond pas à ce tri de « {source} ».',
  'The query closes a parenthesis that it never opened: {spot}':
    'La requête ferme une parenthèse qu’elle n’a pas ouverte : {spot}',
  'The query has the parameter {native}. Write ? or :name instead.':
    'La requête contient le paramètre {native}. Écrivez plutôt "?" ou ":name".',
  'The query opens a quote, a comment or a parenthesis that it never closes: {spot}':
    'La requête ouvre un guillemet, un commentaire ou une parenthèse sans les fermer : {spot}',
  'The quote at character {position} is never closed: {spot}':
    'Le guillemet au caractère {position} n’est jamais fermé : {spot}',
  'The record is locked by someone else, so nothing was saved. Try again in a moment.':
    'L’enregistrement est verrouillé par quelqu’un d’autre, donc rien n’a été enregistré. Réessayez dans un instant.',
  'The record is not among those shown here.': 'L’enregistrement ne fait pas partie de ceux affichés ici.',
  'The record no longer exists.': 'L’enregistrement n’existe plus.',
  'The record that this one belongs to is locked.':
    'L’enregistrement auquel celui-ci appartient est verrouillé.',
  'The record that this one belongs to is no longer in "{source}" once it is saved.':
    'L’enregistrement auquel celui-ci appartient n’est plus dans « {source} » une fois sauvegardé.',
  'The record that this row finds has another {field}. Leave that column out, or find records by it.':
    'L’enregistrement que cette ligne retrouve a un autre {field}. Ignorez cette colonne, ou retrouvez les enregistrements par elle.',
  'The record that you clicked is no longer here.':
    'L’enregistrement sur lequel vous avez cliqué n’est plus ici.',
  'The record was saved, but does not belong among those shown here.':
    'L’enregistrement a été sauvegardé, mais il ne fait pas partie de ceux affichés ici.',
  'The record was saved. It is outside the filter, and shows until you leave it.':
    'L’enregistrement a été sauvegardé. Il est hors du filtre et reste affiché jusqu’à ce que vous le quittiez.',
  'The record will take its new place once the changes are committed.':
    'L’enregistrement prendra sa nouvelle place une fois les modifications validées.',
  'The records are no longer those that were chosen, so nothing was done. Check them and try again.':
    'Les enregistrements ne sont plus ceux qui ont été choisis, donc rien n’a été fait. Vérifiez-les et réessayez.',
  'The records changed during the export, so its subtotals would be wrong. Try again.':
    'Les enregistrements ont changé pendant l’export ; ses sous-totaux seraient donc faux. Réessayez.',
  'The records could be on any of these sheets: {sheets}. Choose one (option sheet).':
    'Les enregistrements peuvent être sur chacune de ces feuilles : {sheets}. Choisissez-en une (option sheet).',
  'The records could not be read.': 'Impossible de lire les enregistrements.',
  'The records were still loading, so nothing was done.':
    'Les enregistrements étaient encore en cours de chargement : rien n’a été fait.',
  'The request ended before all of it had arrived.':
    'La requête s’est interrompue avant d’arriver en entier.',
  'The request has a malformed method, address, header or body.':
    'La méthode, l’adresse, un en-tête ou le corps de la requête est incorrect.',
  'The request holds a value that {field} cannot have.':
    'La requête contient une valeur que {field} ne peut pas avoir.',
  'The request is nested too deeply.': 'La requête est trop imbriquée.',
  'The request is not in version {version} of the protocol, which this endpoint speaks.':
    'La requête n’utilise pas la version {version} du protocole, celle de ce point d’accès.',
  'The request is not valid JSON in UTF-8.': 'La requête n’est pas du JSON valide en UTF-8.',
  'The request is too large for the database.': 'La requête est trop grande pour la base de données.',
  'The request lacks {path}.': 'Il manque {path} dans la requête.',
  'The request must be a JSON object.': 'La requête doit être un objet JSON.',
  'The request must have the content type application/json.':
    'La requête doit avoir le type de contenu application/json.',
  'The request needs "csv" or "xlsx" at {path}.': 'La requête a besoin de "csv" ou "xlsx" à {path}.',
  'The request needs "day-first" or "month-first" at {path}.':
    'La requête a besoin de « day-first » ou « month-first » à {path}.',
  'The request needs "keys" or "labels" at {path}.':
    'La requête a besoin de « keys » ou « labels » à {path}.',
  'The request needs 1 to 64 printable ASCII characters at {path}.':
    'La requête a besoin de 1 à 64 caractères ASCII imprimables à {path}.',
  'The request needs a comma or a semicolon at {path}.':
    'La requête a besoin d’une virgule ou d’un point-virgule à {path}.',
  "The request needs a field's format at {path}.": 'La requête a besoin d’un format de champ à {path}.',
  'The request needs a language, such as de-CH, at {path}.':
    'La requête a besoin d’une langue, comme de-CH, à {path}.',
  'The request needs a list at {path}.': 'La requête a besoin d’une liste à {path}.',
  'The request needs a list of two values at {path}.':
    'La requête a besoin d’une liste de deux valeurs à {path}.',
  'The request needs a list or an object of values at {path}.':
    'La requête a besoin d’une liste ou d’un objet de valeurs à {path}.',
  'The request needs a name or a number at {path}.': 'La requête a besoin d’un nom ou d’un nombre à {path}.',
  'The request needs a pair of a name and a value at {path}.':
    'La requête a besoin d’une paire nom-valeur à {path}.',
  'The request needs a point or a comma at {path}.':
    'La requête a besoin d’un point ou d’une virgule à {path}.',
  'The request needs a value at {path}: null, a boolean, a number, text, or a well-formed tagged value.':
    'La requête a besoin d’une valeur à {path} : null, un booléen, un nombre, du texte ou une valeur étiquetée bien formée.',
  'The request needs a whole number, 0 or more, at {path}.':
    'La requête a besoin d’un nombre entier, 0 ou plus, à {path}.',
  'The request needs a whole number, 1 or more, at {path}.':
    'La requête a besoin d’un nombre entier, 1 ou plus, à {path}.',
  'The request needs a year of four digits at {path}.':
    'La requête a besoin d’une année à quatre chiffres à {path}.',
  'The request needs an "operation" of insert, update or delete at {path}.':
    'La requête a besoin de insert, update ou delete comme "operation" à {path}.',
  'The request needs an IANA time zone, such as Europe/Oslo, at {path}.':
    'La requête a besoin d’un fuseau horaire IANA, par exemple Europe/Oslo, à {path}.',
  'The request needs an object at {path}.': 'La requête a besoin d’un objet à {path}.',
  'The request needs either "groupBy" or "tree".': 'La requête nécessite « groupBy » ou « tree ».',
  'The request needs either "key" or "at".': 'La requête a besoin de "key" ou de "at".',
  'The request needs either "key" or "match".': 'La requête a besoin de "key" ou de "match".',
  'The request needs either "keys" or "except" at {path}.':
    'La requête a besoin de "keys" ou de "except" à {path}.',
  'The request needs either "value" or "other" at {path}.':
    'La requête a besoin de "value" ou de "other" à {path}.',
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.':
    'La requête a besoin d’un seul parmi "at", "after", "before" et "end" à {path}.',
  'The request needs exactly one of "field", "and", "or" and "not" at {path}.':
    'La requête a besoin d’un seul parmi "field", "and", "or" et "not" à {path}.',
  'The request needs exactly one of "key", "record", "under" and "line" at {path}.':
    'La requête nécessite exactement un de « key », « record », « under » et « line » à {path}.',
  'The request needs local, iso or text at {path}.': 'La requête a besoin de local, iso ou text à {path}.',
  'The request needs sum, avg, min, max or count at {path}.':
    'La requête a besoin de sum, avg, min, max ou count à {path}.',
  'The request needs text at {path}.': 'La requête a besoin de texte à {path}.',
  'The request needs the code of a currency at {path}.': 'La requête a besoin du code d’une devise à {path}.',
  'The request needs the name of a format at {path}.': 'La requête a besoin du nom d’un format à {path}.',
  'The request needs true at {path}.': 'La requête a besoin de true à {path}.',
  'The request needs true or false at {path}.': 'La requête a besoin de true ou false à {path}.',
  'The request needs year, quarter, month or day at {path}.':
    'La requête nécessite year, quarter, month ou day à {path}.',
  'The request reached another server than before, so nothing was saved. Try again.':
    'La requête a atteint un autre serveur qu’avant ; rien n’a été enregistré. Réessayez.',
  'The request was abandoned.': 'La requête a été abandonnée.',
  'The row has {count} cells, but the header has {width}. Add the separators that are missing.':
    'La ligne a {count} cellules, mais l’en-tête en a {width}. Ajoutez les séparateurs manquants.',
  'The row has {count} cells, but the header has {width}. Put quotes around text that holds a separator.':
    'La ligne a {count} cellules, mais l’en-tête en a {width}. Mettez entre guillemets le texte qui contient un séparateur.',
  'The rows of "{source}" cannot be read page by page in this order.':
    'Les lignes de « {source} » ne peuvent pas être lues page par page dans cet ordre.',
  'The server at {endpoint} cannot be reached.': 'Le serveur à l’adresse {endpoint} est injoignable.',
  'The server cannot be reached.': 'Le serveur est injoignable.',
  'The server cannot tell whether the action was run. Refresh and look at the records: running it after that runs it anew.':
    'Le serveur ne peut pas dire si l’action a été exécutée. Actualisez et vérifiez les enregistrements : la relancer ensuite l’exécutera de nouveau.',
  'The server cannot tell whether the file was imported. Either all of it was, or none. Refresh and look at the records before you import it again.':
    'Le serveur ne peut pas savoir si le fichier a été importé : en entier, ou pas du tout. Actualisez et vérifiez les enregistrements avant de l’importer de nouveau.',
  'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.':
    'Le serveur ne sait pas si cette modification a été faite. Vous pouvez réessayer sans risque : elle est d’abord comparée aux données enregistrées.',
  'The server cannot tell whether this change was saved. Check the data before you save it again.':
    'Le serveur ne sait pas si cette modification a été enregistrée. Vérifiez les données avant de l’enregistrer de nouveau.',
  'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.':
    'Le serveur ne sait pas si cet enregistrement a été ajouté. Actualisez et cherchez-le parmi les enregistrements : l’enregistrer de nouveau ensuite l’ajoutera.',
  'The server could not answer the request.': 'Le serveur n’a pas pu répondre à la requête.',
  'The server is answering too many requests. Try again in a moment.':
    'Le serveur traite trop de requêtes. Réessayez dans un instant.',
  'The server is shutting down. Try again in a moment.':
    'Le serveur est en cours d’arrêt. Réessayez dans un instant.',
  'The sheet "{sheet}" is empty.': 'La feuille « {sheet} » est vide.',
  'The sort ends where it needs the name of a field: {spot}':
    'Le tri se termine là où il attend un nom de champ : {spot}',
  'The sort needs ASC, DESC or a comma at character {position}, where it says: {spot}':
    'Le tri attend ASC, DESC ou une virgule au caractère {position}, où se trouve : {spot}',
  'The sort needs the name of a field at character {position}, where it says: {spot}':
    'Le tri attend un nom de champ au caractère {position}, où se trouve : {spot}',
  'The source "{source}" has no key of one field, so a lookup must name the field to store.':
    'La source « {source} » n’a pas de clé à un seul champ ; la liste de choix doit donc indiquer le champ à enregistrer.',
  'The source "{source}" has no key, so only a row number can place a page.':
    'La source « {source} » n’a pas de clé ; seul un numéro de ligne peut situer une page.',
  'The source "{source}" has no key.': 'La source « {source} » n’a pas de clé.',
  'The source "{source}" is read-only, because it has no key to tell its records apart.':
    'La source « {source} » est en lecture seule, car aucune clé ne distingue ses enregistrements.',
  'The source "{source}" is read-only, because its query names no table to write to.':
    'La source « {source} » est en lecture seule, car sa requête n’indique aucune table où écrire.',
  'The source "{source}" is read-only, because the database cannot write to it.':
    'La source « {source} » est en lecture seule, car la base de données ne peut pas y écrire.',
  'The source "{source}" is read-only.': 'La source « {source} » est en lecture seule.',
  'The source "{source}" needs a value for its parameter {name}.':
    'La source « {source} » a besoin d’une valeur pour son paramètre {name}.',
  'The source has moved on.': 'La source affiche désormais d’autres enregistrements.',
  'The source has no "from" attribute.': 'La source n’a pas d’attribut "from".',
  'The source has no records to export.': 'La source n’a aucun enregistrement à exporter.',
  'The source is closed or is being edited, so nothing was imported.':
    'La source est fermée ou en cours de modification, donc rien n’a été importé.',
  'The source is closed.': 'La source est fermée.',
  'The summaries could not be read. {reason}': 'Impossible de lire les synthèses. {reason}',
  'The summaries leave out pending changes.':
    'Les synthèses ne tiennent pas compte des modifications en attente.',
  'The summary "{kind}" needs a field.': 'Le résumé « {kind} » nécessite un champ.',
  'The table of "{source}" has no transactions, so half an import could be left in it.':
    'La table de « {source} » n’a pas de transactions, donc un import pourrait y rester à moitié fait.',
  'The tree is changing too fast to be read. Try again.':
    'L’arborescence change trop vite pour être lue. Réessayez.',
  'The value at character {position} is not of the type that is needed there: {spot}':
    'La valeur au caractère {position} n’a pas le type attendu : {spot}',
  'The workbook defines entities, which could unpack to any size. Open it in a spreadsheet, and save it again.':
    'Le classeur définit des entités, dont la taille décompressée est sans limite. Ouvrez-le dans un tableur, puis enregistrez-le de nouveau.',
  'The workbook has headings or totals, which are no records. Export it without groups, or copy the records to a new workbook.':
    'Le classeur contient des titres ou des totaux, qui ne sont pas des enregistrements. Exportez-le sans groupes, ou copiez les enregistrements dans un nouveau classeur.',
  'The workbook has no sheet "{sheet}". Its sheets are: {sheets}.':
    'Le classeur n’a pas de feuille « {sheet} ». Ses feuilles sont : {sheets}.',
  'The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.':
    'Le classeur est endommagé ou incomplet. Ouvrez-le dans un tableur, puis enregistrez-le de nouveau.',
  'The workbook is protected by a password. Save a copy without one.':
    'Le classeur est protégé par un mot de passe. Enregistrez une copie sans mot de passe.',
  'The workbook, or a part of it, unpacks to more than {limit} bytes. Save the sheet as CSV.':
    'Le classeur, ou l’une de ses parties, dépasse {limit} octets une fois décompressé. Enregistrez la feuille en CSV.',
  Theirs: 'La leur',
  'There are more than {limit} groups. Filter the records, or group them more coarsely.':
    'Il y a plus de {limit} groupes. Filtrez les enregistrements ou regroupez-les moins finement.',
  'There are no records.': 'Il n’y a aucun enregistrement.',
  'There is no {table} record for these values of {fields}.':
    'Aucun enregistrement de {table} ne correspond à ces valeurs de {fields}.',
  'There is no {table} record for this {field}.':
    'Aucun enregistrement de {table} ne correspond à cette valeur de {field}.',
  'There is no <data-source> with the id "{name}".': 'Aucun <data-source> n’a l’id « {name} ».',
  'There is no <data-source> with the id "{name}". Did you mean "{near}"?':
    'Aucun <data-source> n’a l’id « {name} ». Vouliez-vous dire « {near} » ?',
  'There is no action "{name}" that you may run here.':
    'Il n’y a pas d’action « {name} » que vous puissiez exécuter ici.',
  'There is no button "{name}". The buttons are: {names}.':
    'Le bouton « {name} » n’existe pas. Les boutons sont : {names}.',
  'There is no current record.': 'Il n’y a pas d’enregistrement courant.',
  'There is no editor "{name}".': 'L’éditeur « {name} » n’existe pas.',
  'There is no export format "{format}". Use "csv" or "xlsx".':
    'Le format d’export "{format}" n’existe pas. Utilisez "csv" ou "xlsx".',
  'There is no field "{name}", which {attribute} names.':
    'Le champ « {name} », indiqué dans {attribute}, n’existe pas.',
  'There is no field "{name}", which {attribute} names. Did you mean "{near}"?':
    'Le champ « {name} », indiqué dans {attribute}, n’existe pas. Vouliez-vous dire « {near} » ?',
  'There is no field "{name}".': 'Le champ « {name} » n’existe pas.',
  'There is no field "{name}". Did you mean "{near}"?':
    'Le champ « {name} » n’existe pas. Vouliez-vous dire « {near} » ?',
  'There is no field "{name}". Text goes in single quotes.':
    'Il n’y a pas de champ « {name} ». Le texte se met entre apostrophes.',
  'There is no function "{name}" at character {position}. Try: {known}.':
    'La fonction « {name} » au caractère {position} n’existe pas. Essayez : {known}.',
  'There is no kind of chart "{kind}". Use bar, line or pie.':
    'Le type de graphique « {kind} » n’existe pas. Utilisez bar, line ou pie.',
  'There is no master record to add this to.': 'Il n’y a pas d’enregistrement maître auquel ajouter ceci.',
  'There is no source "{name}".': 'La source « {name} » n’existe pas.',
  'There is no source "{name}". Did you mean "{near}"?':
    'La source « {name} » n’existe pas. Vouliez-vous dire « {near} » ?',
  'There is no summary "{kind}". Use sum, avg, min, max or count.':
    'La synthèse "{kind}" n’existe pas. Utilisez sum, avg, min, max ou count.',
  'There is no tone "{name}". Use danger, warning, success or muted.':
    'Il n’y a pas de ton « {name} ». Utilisez danger, warning, success ou muted.',
  'There is nothing to import.': 'Il n’y a rien à importer.',
  'These cells hold more than {size} MB. Select fewer.':
    'Ces cellules contiennent plus de {size} Mo. Sélectionnez-en moins.',
  'These groups cannot be made a filter.': 'Il n’est pas possible de filtrer sur ces groupes.',
  'These rows have moved or changed since they were shown. Refresh, and select them again.':
    'Ces lignes ont été déplacées ou modifiées depuis leur affichage. Actualisez, puis sélectionnez-les de nouveau.',
  'They will be removed from the database.': 'Ils seront retirés de la base de données.',
  'This can no longer be undone, because other records would change too.':
    'Impossible de l’annuler désormais, car d’autres enregistrements changeraient aussi.',
  'This cannot be undone, because {field} would not get its former value back.':
    'Impossible de l’annuler, car {field} ne retrouverait pas son ancienne valeur.',
  'This change, and those before it, cannot be undone.':
    'Cette modification et les précédentes ne peuvent pas être annulées.',
  'This choice for {field} has more than can be filled into {target}.':
    'Ce choix pour {field} contient plus que ce qui peut être copié dans {target}.',
  'This database has no tables or views.': 'Cette base de données n’a ni tables ni vues.',
  'This endpoint does not take requests from pages of another origin, unless its "origins" option lists them.':
    'Ce point d’accès n’accepte les requêtes de pages d’une autre origine que si son option "origins" les mentionne.',
  'This field': 'Ce champ',
  'This import cannot be undone.': 'Cet import ne peut pas être annulé.',
  'This is a Rowbind endpoint, which takes only POST requests.':
    'Ceci est un point d’accès Rowbind, qui n’accepte que les requêtes POST.',
  "This record is a read-only snapshot. Use the source's setValue(), or clone() it.":
    'Cet enregistrement est un instantané en lecture seule. Utilisez setValue() de la source, ou clone().',
  'This record is its own ancestor.': 'Cet enregistrement est son propre ancêtre.',
  'This record is locked, and cannot be changed.':
    'Cet enregistrement est verrouillé et ne peut pas être modifié.',
  'This record is to be deleted.': 'Cet enregistrement est marqué pour suppression.',
  'This record may have been added already. Save it or cancel it before you go on.':
    'Cet enregistrement a peut-être déjà été ajouté. Enregistrez-le ou annulez avant de continuer.',
  'This row belongs elsewhere: its {field} is not that of the records shown here.':
    'Cette ligne va ailleurs : son {field} n’est pas celui des enregistrements affichés ici.',
  'This row finds no record, and the file lacks what a new one needs: {fields}.':
    'Cette ligne ne retrouve aucun enregistrement, et il manque au fichier ce qu’il faut à un nouveau : {fields}.',
  'This source is read-only.': 'Cette source est en lecture seule.',
  'This table has no source.': 'Ce tableau n’a pas de source.',
  'This write id was already used for other changes.':
    'Cet identifiant d’écriture a déjà servi pour d’autres modifications.',
  To: 'À',
  'To add': 'À ajouter',
  'To be deleted': 'À supprimer',
  'To change': 'À modifier',
  today: 'aujourd’hui',
  'Too many exports are under way. Try again in a moment.':
    'Trop d’exports sont en cours. Réessayez dans un instant.',
  'Too many imports are under way. Try again in a moment.':
    'Trop d’imports sont en cours. Réessayez dans un instant.',
  'Too many parameters: the source "{source}" takes {count}, and was given {given}.':
    'Trop de paramètres : la source « {source} » en accepte {count} et en a reçu {given}.',
  'Too many records of "{source}" have the same key to be read page by page.':
    'Trop d’enregistrements de « {source} » ont la même clé pour être lus page par page.',
  Total: 'Total',
  True: 'Vrai',
  'Try again': 'Réessayer',
  'Type a value, a value after < <= > or >=, or two values with .. between them.':
    'Saisissez une valeur, une valeur après < <= > ou >=, ou deux valeurs séparées par deux points (..).',
  Unchanged: 'Inchangés',
  Undo: 'Défaire',
  'Undone.': 'Action défaite.',
  Unpin: 'Libérer',
  Update: 'Modifier',
  Upload: 'Importer',
  'Use theirs': 'Utiliser leur version',
  'Value not logged': 'Valeur non consignée',
  Views: 'Vues',
  Warning: 'Avertissement',
  'What is "{example}"?': 'Que désigne « {example} » ?',
  'What you have entered is not in the database yet.':
    'Votre saisie n’est pas encore dans la base de données.',
  'What you typed or clicked during the wait was not applied.':
    'Vos saisies et vos clics pendant l’attente n’ont pas été pris en compte.',
  'Which date is {example}?': 'Quelle date est {example} ?',
  'Which number is {example}?': 'Quel nombre est {example} ?',
  'Which text is right?': 'Quel texte est le bon ?',
  'Will be updated when saved': 'Sera mis à jour à l’enregistrement',
  'With problems': 'Avec problèmes',
  Year: 'Année',
  'You do not have access to the source "{source}".': 'Vous n’avez pas accès à la source « {source} ».',
  'You do not have access to this database.': 'Vous n’avez pas accès à cette base de données.',
  'You may not add records to "{source}".':
    'Vous n’avez pas le droit d’ajouter des enregistrements à « {source} ».',
  'You may not change the records of "{source}".':
    'Vous n’avez pas le droit de modifier les enregistrements de « {source} ».',
  'You may not change the source "{source}".': 'Vous n’avez pas le droit de modifier la source « {source} ».',
  'You may not delete records from "{source}".':
    'Vous n’avez pas le droit de supprimer des enregistrements de « {source} ».',
  'You may not see the history of "{source}".':
    'Vous n’avez pas le droit de voir l’historique de « {source} ».',
  'You need to sign in first.': 'Vous devez d’abord vous connecter.',
  'You stopped waiting for the server.': 'Vous avez cessé d’attendre le serveur.',
  'You stopped waiting, so the change may or may not have been made. Try again: it will not be made twice.':
    'Vous avez cessé d’attendre : la modification a peut-être été effectuée. Réessayez, elle ne sera pas effectuée deux fois.',
  'You would have no access to the record after this change.':
    'Après cette modification, vous n’auriez plus accès à l’enregistrement.',
  'Your changes have not been saved.': 'Vos modifications n’ont pas été enregistrées.',
};

export default texts;
