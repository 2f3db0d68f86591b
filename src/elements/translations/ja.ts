// Japanese, model-translated.
const texts: Readonly<Record<string, string>> = {
  '"{action}" does not apply to {count} of the chosen records, so nothing was done.':
    '選択したレコードのうち {count} 件には「{action}」を実行できないため、何も実行していません。',
  '"{action}" does not apply to this record.': '「{action}」はこのレコードには実行できません。',
  '"{action}" may have been run already, and other records are chosen now. Check them, and run it again if you mean these.':
    '「{action}」はすでに実行された可能性があり、現在は別のレコードが選ばれています。確認して、これらが対象ならもう一度実行してください。',
  '"{encoding}" is not one of the encodings that can be read, such as windows-1252.':
    '「{encoding}」は読み込めるエンコーディング (windows-1252 など) ではありません。',
  '"{locale}" is not a locale, such as de-DE.': '「{locale}」はロケール（de-DE など）ではありません。',
  '"{source}" cannot be read: {reason}': '「{source}」を読み取れません: {reason}',
  '"{text}" could be {first} or {second}. Choose the decimal sign (option decimal or locale).':
    '「{text}」は {first} とも {second} とも読めます。小数点の記号を選んでください（オプション decimal または locale）。',
  '"{text}" could be {first} or {second}. Choose the order of day and month (option dateOrder or locale).':
    '「{text}」は {first} とも {second} とも読めます。日と月の順序を選んでください（オプション dateOrder または locale）。',
  '"{text}" has a time of day, but the field holds only a date.':
    '「{text}」には時刻がありますが、このフィールドは日付だけです。',
  '"{text}" has a time zone, but the field holds none.':
    '「{text}」にはタイムゾーンがありますが、このフィールドにはありません。',
  '"{text}" has a year of two digits. Write all four, or choose the century (option firstYear).':
    '「{text}」の年は 2 桁です。4 桁で書くか、世紀を選択してください (オプション firstYear)。',
  '"{text}" has another decimal sign than "{other}" in row {row}. Correct one, or choose the decimal sign (option decimal).':
    '「{text}」は {row} 行目の「{other}」と小数点の記号が違います。一方を直すか、小数点の記号を選んでください（オプション decimal）。',
  '"{text}" has day and month in another order than "{other}" in row {row}. Correct one, or choose the order (option dateOrder).':
    '「{text}」は {row} 行目の「{other}」と日と月の順序が違います。一方を直すか、順序を選んでください（オプション dateOrder）。',
  '"{text}" is in another currency than the amounts above it.': '「{text}」は上の金額と通貨が異なります。',
  '"{text}" is more than one of the choices for {field}.':
    '「{text}」は {field} の複数の選択肢に該当します。',
  '"{text}" is more than one of the choices for {field}. Give its key instead.':
    '「{text}」は {field} の複数の選択肢に該当します。代わりにキーを指定してください。',
  '"{text}" is neither true nor false.': '「{text}」は真でも偽でもありません。',
  '"{text}" is not a date, such as 2031-12-24.': '「{text}」は日付（2031-12-24 など）ではありません。',
  '"{text}" is not a number.': '「{text}」は数値ではありません。',
  '"{text}" is not a time, such as 18:30:00.': '「{text}」は時刻（18:30:00 など）ではありません。',
  '"{text}" is not a whole number.': '「{text}」は整数ではありません。',
  '"{text}" is not one of: {choices}.': '「{text}」は次のどれでもありません: {choices}。',
  '"{text}" is the key of one choice for {field}, and the label of another. Say which is meant, with the option "lookups".':
    '「{text}」は {field} のある選択肢のキーであり、別の選択肢のラベルでもあります。オプション「lookups」でどちらかを指定してください。',
  '"Other" combines {count} more groups.': '「その他」は残りの {count} グループをまとめたものです。',
  '"Other" combines {count} more series.': '「その他」は残りの {count} 系列をまとめたものです。',
  '"series-by" takes one field, not: {text}': '"series-by" に指定できるフィールドは 1 つです: {text}',
  '(empty)': '（空）',
  '{action}: done. Records: {count}.': '{action}: {count} 件のレコードで完了しました。',
  '{attribute} must be a whole number from 1 to {most}.':
    '{attribute} は 1 から {most} までの整数にしてください。',
  '{attribute}, at character {position}: {reason}': '{attribute} の {position} 文字目: {reason}',
  '{attribute}: "{name}" is computed, and cannot be filled in.':
    '{attribute}: 「{name}」は計算フィールドのため、値を入れられません。',
  '{attribute}: "{source}" has no field "{name}".':
    '{attribute}: 「{source}」にフィールド「{name}」はありません。',
  '{attribute}: "{source}" has no field "{name}". Did you mean "{near}"?':
    '{attribute}: 「{source}」にフィールド「{name}」はありません。「{near}」ではありませんか。',
  '{attribute}: {reason}': '{attribute}: {reason}',
  '{attribute}="{text}" is not a list of detailField=masterField pairs.':
    '{attribute}="{text}" は detailField=masterField の組のリストではありません。',
  '{attribute}="{text}" is not a list of field=field pairs.':
    '{attribute}="{text}" は「フィールド=フィールド」の組のリストではありません。',
  '{column} contains "{text}"': '{column} が「{text}」を含む',
  '{column} is {value}': '{column} が {value}',
  '{column} is from {from} to {to}': '{column} が {from} から {to} まで',
  '{column} is hidden.': '{column} を非表示にしました。',
  '{column} is none of {count} values': '{column} が {count} 個の値のいずれでもない',
  '{column} is not NULL': '{column} が NULL でない',
  '{column} is now column {number} of {count}.': '{column} を {count} 列中 {number} 列目に移動しました。',
  '{column} is NULL': '{column} が NULL',
  '{column} is pinned.': '{column} を固定しました。',
  '{column} is unpinned.': '{column} の固定を解除しました。',
  '{count} changes saved.': '{count} 件の変更を保存しました。',
  '{count} records deleted.': '{count} 件のレコードを削除しました。',
  '{count} records saved.': '{count} 件のレコードを保存しました。',
  '{endpoint} did not answer as a Rowbind endpoint does (HTTP status {status}).':
    '{endpoint} の応答は Rowbind のエンドポイントのものではありません (HTTP ステータス {status})。',
  '{endpoint} did not answer within {seconds} seconds.':
    '{endpoint} が {seconds} 秒以内に応答しませんでした。',
  '{field} (day)': '{field}（日）',
  '{field} (month)': '{field}（月）',
  '{field} (quarter)': '{field}（四半期）',
  '{field} (read-only)': '{field} (読み取り専用)',
  '{field} (year)': '{field}（年）',
  '{field} can have at most {digits} digits before the decimal point.':
    '{field} の整数部は {digits} 桁以内にしてください。',
  '{field} can have at most {digits} digits.': '{field} は {digits} 桁以内にしてください。',
  '{field} can have at most {limit} links.': '{field} のリンクは {limit} 個までです。',
  '{field} can have at most {scale} decimal places of a second.':
    '{field} の秒の小数は {scale} 桁以内にしてください。',
  '{field} can have at most {scale} decimal places.': '{field} の小数は {scale} 桁以内にしてください。',
  '{field} can hold at most {length} bytes.': '{field} は {length} バイト以内にしてください。',
  '{field} can hold at most {length} characters.': '{field} は {length} 文字以内にしてください。',
  '{field} can only be searched for text.': '{field} はテキストでのみ検索できます。',
  '{field} cannot be compared with {other}.': '{field} は {other} と比較できません。',
  '{field} cannot be greater or less than NULL.': '{field} を NULL と大小比較することはできません。',
  '{field} cannot be set until the record has been saved.':
    '{field} はレコードを保存するまで設定できません。',
  '{field} cannot be the record itself, or one below it.':
    '{field}にレコード自身やその下位のレコードは指定できません。',
  '{field} cannot end with a space.': '{field} の末尾に空白は使えません。',
  '{field} cannot have the summary "{kind}".': '{field} には集計 "{kind}" を使えません。',
  '{field} cannot hold the NUL character.': '{field} に NUL 文字は使えません。',
  '{field} cannot hold this number exactly. Use fewer digits.':
    '{field} はこの数値を正確に保存できません。桁数を減らしてください。',
  '{field} cannot hold this value.': '{field} にこの値は保存できません。',
  '{field} has a value that is too long for Excel, whose cells hold {limit} characters. Leave it out, or export CSV.':
    '{field} に Excel には長すぎる値があります。セルに入るのは {limit} 文字までです。このフィールドを除くか、CSV でエクスポートしてください。',
  '{field} has no foreign key to a declared source.':
    '{field} には、宣言されたソースへの外部キーがありません。',
  '{field} has no foreign key to look up. Name a source in "lookup-from".':
    '{field} には参照できる外部キーがありません。"lookup-from" でソースを指定してください。',
  '{field} has no order, so it has no least or greatest value.':
    '{field} には順序がないため、最小値や最大値はありません。',
  '{field} has the key "{key}" twice in one object.':
    '{field} の同じオブジェクト内でキー「{key}」が重複しています。',
  '{field} holds a broken character.': '{field} に壊れた文字が含まれています。',
  '{field} holds bytes, and cannot be searched for text.':
    '{field} はバイト列のため、テキストでは検索できません。',
  '{field} holds no dates, so it has no year, quarter, month or day.':
    '{field} は日付ではないため、年、四半期、月、日はありません。',
  '{field} holds no numbers, so a chart cannot show its "{kind}".':
    '{field} は数値ではないため、その「{kind}」はグラフにできません。',
  '{field} holds no numbers, so it has no sum or average.':
    '{field} は数値ではないため、合計や平均はありません。',
  '{field} is a list of links, which cannot be sorted, filtered or exported.':
    '{field} はリンクのリストのため、並べ替え、絞り込み、エクスポートはできません。',
  '{field} is a time that does not exist in your time zone.':
    '{field} はお使いのタイムゾーンに存在しない時刻です。',
  '{field} is given two different values.': '{field} に異なる 2 つの値が指定されています。',
  '{field} is incomplete or not valid.': '{field} が未完成か、正しくありません。',
  '{field} is larger than the limit of {bytes} bytes.': '{field} が上限の {bytes} バイトを超えています。',
  '{field} is locked in this record.': 'このレコードの {field} はロックされています。',
  '{field} is no foreign key to the same source, so it makes no tree.':
    '{field} は同じソースへの外部キーではないため、ツリーにできません。',
  '{field} is not in the right form.': '{field} の形式が正しくありません。',
  '{field} is not in the right form. {help}': '{field} の形式が正しくありません。{help}',
  '{field} is not in the table of the key that it refers to, so a move cannot be checked.':
    '{field}は参照先のキーと同じテーブルにないため、移動を検証できません。',
  '{field} is not stored, so it cannot find a record.':
    '{field} は保存されていないため、レコードの照合には使えません。',
  '{field} is read-only.': '{field} は読み取り専用です。',
  '{field} is required.': '{field} は必須です。',
  '{field} is set by the master record.': '{field} は親レコードによって決まります。',
  '{field} is too long to link a detail by.': '{field} は長すぎるため、明細の関連付けに使えません。',
  '{field} is too long to pass on to another record.':
    '{field} は長すぎるため、別のレコードに引き継げません。',
  '{field} may refer to any of: {sources}. Name one in its option "references".':
    '{field} の参照先の候補が複数あります: {sources}。オプション "references" で 1 つ指定してください。',
  '{field} must be a date and time with a zone, such as 2031-12-24T18:30:00Z.':
    '{field} は 2031-12-24T18:30:00Z のようなタイムゾーン付きの日時にしてください。',
  '{field} must be a date and time, such as {example}.': '{field} は {example} のような日時にしてください。',
  '{field} must be a date and time, such as 2031-12-24 18:30:00.':
    '{field} は 2031-12-24 18:30:00 のような日時にしてください。',
  '{field} must be a date, such as {example}.': '{field} は {example} のような日付にしてください。',
  '{field} must be a date, such as 2031-12-24.': '{field} は 2031-12-24 のような日付にしてください。',
  '{field} must be a finite number.': '{field} は有限の数値にしてください。',
  '{field} must be a list of keys.': '{field} はキーのリストにしてください。',
  '{field} must be a list, with commas, of: {choices}.':
    '{field} は次の値をカンマで区切ったリストにしてください: {choices}。',
  '{field} must be a number, such as {example}.': '{field} は {example} のような数値にしてください。',
  '{field} must be a number.': '{field} は数値にしてください。',
  '{field} must be a time, such as {example}.': '{field} は {example} のような時刻にしてください。',
  '{field} must be a time, such as 18:30:00.': '{field} は 18:30:00 のような時刻にしてください。',
  '{field} must be a whole number.': '{field} は整数にしてください。',
  '{field} must be at least {min}.': '{field} は {min} 以上にしてください。',
  '{field} must be at most {max}.': '{field} は {max} 以下にしてください。',
  '{field} must be between {min} and {max}.': '{field} は {min} から {max} の範囲にしてください。',
  '{field} must be bytes in hexadecimal, such as 0x1f8b.':
    '{field} は 0x1f8b のような 16 進数のバイト列にしてください。',
  '{field} must be bytes.': '{field} はバイト列にしてください。',
  '{field} must be chosen from the list.': '{field} はリストから選んでください。',
  '{field} must be loaded before it is edited.': '{field} は編集の前に読み込む必要があります。',
  '{field} must be one of: {choices}.': '{field} は次のいずれかにしてください: {choices}。',
  '{field} must be text.': '{field} はテキストにしてください。',
  '{field} must be true or false.': '{field} は真か偽にしてください。',
  '{field} must be true, false or a small whole number.':
    '{field} は真、偽、または小さな整数にしてください。',
  '{field} must be valid JSON text.': '{field} は正しい JSON にしてください。',
  '{field} must be well-known text, such as POINT(10.75 59.91).':
    '{field} は POINT(10.75 59.91) のような WKT 形式で入力してください。',
  '{field} must have exactly {length} bytes.': '{field} はちょうど {length} バイトにしてください。',
  '{field} must not be after {max}.': '{field} は {max} 以前にしてください。',
  '{field} must not be before {min}.': '{field} は {min} 以降にしてください。',
  '{field} refers to {table}, which is not a source.': '{field} が参照する {table} はソースではありません。',
  '{field}: {reason}': '{field}: {reason}',
  '{field}: {value}': '{field}: {value}',
  '{fields} are required.': '{fields} は必須です。',
  '{fields} cannot hold these values.': '{fields} にこれらの値は保存できません。',
  '{figure} by {groups}': '{groups} 別の {figure}',
  '{index} is not the number of a record.': '{index} はレコード番号ではありません。',
  '{name} added.': '{name} を追加しました。',
  '{name} removed.': '{name} を外しました。',
  '{number} of {count}': '{number} / {count}',
  '{number}, changed, not committed': '{number}、変更あり、未確定',
  '{number}, editing': '{number}、編集中',
  '{number}, new, not committed': '{number}、新規、未確定',
  '{number}, refused': '{number}、拒否',
  '{number}, to be deleted': '{number}、削除予定',
  '{option}="{value}" does not suit {field}, whose type is {type}.':
    '{option}="{value}" は、型が {type} の {field} には使えません。',
  '{option}="{value}" of {field} is not understood. Try: {example}':
    '{field} の {option}="{value}" を解釈できません。例: {example}',
  '{reason} {outcome}': '{reason}{outcome}',
  '{reason} This concerns {source} ({key}), which is not shown.':
    '{reason} 対象は {source}（{key}）ですが、表示されていません。',
  '{record} is moved.': '{record} を移動しました。',
  '{size} B': '{size} B',
  '{size} kB': '{size} kB',
  '{size} MB': '{size} MB',
  '{source} (cannot be read)': '{source}（読み取り不可）',
  '{summary} of {field}': '{field} の{summary}',
  '{text} has lost digits in the spreadsheet. Format the column as text, and enter them again.':
    '{text} は表計算ソフトで桁が失われています。列の書式を文字列にして、入力し直してください。',
  '{text} has lost digits. Make the spreadsheet show all of them, and copy again.':
    '{text} は桁が失われています。表計算ソフトですべての桁を表示してから、もう一度コピーしてください。',
  'A <data-chart> needs a "group-by".': '<data-chart> には "group-by" が必要です。',
  'A <data-field> needs a "field".': '<data-field> には "field" が必要です。',
  'A <data-list> needs a <template> or a "renderer".':
    '<data-list> には <template> か "renderer" が必要です。',
  'A <data-pivot> needs a "row-by" or a "column-by".':
    '<data-pivot> には「row-by」か「column-by」が必要です。',
  'A <data-summary> needs a "field".': '<data-summary> には "field" が必要です。',
  'A batch holds at most {limit} records. Commit it first.':
    'バッチに入れられるレコードは {limit} 件までです。先に確定してください。',
  'A batch is one transaction, so all of its sources must have one endpoint.':
    'バッチは 1 つのトランザクションのため、すべてのソースで同じエンドポイントを使う必要があります。',
  "A browser's form shows the current record of its source. For another, make a DataForm.":
    'data-browser のフォームはソースの現在のレコードを表示します。別のレコードには DataForm を作成してください。',
  'A caption can be at most {limit} characters long.': '見出しは{limit}文字以内にしてください。',
  'A cell or a row of the file holds more than {limit} bytes.':
    'ファイルのセルまたは行が {limit} バイトを超えています。',
  'A condition is missing.': '条件がありません。',
  'A condition is needed at character {position}, where it says: {spot}':
    '{position} 文字目には条件が必要です: {spot}',
  'A date is needed at character {position}, where it says: {spot}':
    '{position} 文字目には日付が必要です: {spot}',
  'A field cannot hold the value that it was given.': '指定された値を保存できないフィールドがあります。',
  'A file can have at most {limit} columns.': 'ファイルの列は {limit} 列までです。',
  'A file can have at most {limit} records. Split it into several.':
    '1 つのファイルのレコードは {limit} 件までです。ファイルを分割してください。',
  'A file to import can be at most {limit} bytes long.': 'インポートするファイルは {limit} バイトまでです。',
  'A filter can be at most {limit} characters long.': 'フィルターは {limit} 文字までです。',
  'A filter can be nested at most {limit} levels deep.': 'フィルターの入れ子は {limit} 段までです。',
  'A filter can have at most {limit} conditions.': 'フィルターの条件は {limit} 個までです。',
  'A filter or parameter has the value {value}.': 'フィルターまたはパラメーターの値が {value} です。',
  'A grouping can have at most {limit} levels.': 'グループ化のレベルは最大 {limit} 個です。',
  'A key': 'キー',
  'A key needs one value for each of: {fields}.': 'キーには次のそれぞれの値が必要です: {fields}。',
  'A label': 'ラベル',
  'A lookup needs a <data-source>.': '参照には <data-source> が必要です。',
  'A master must be another source.': '親には別のソースを指定してください。',
  'A new record needs {field}, which the file has no column for.':
    '新しいレコードには {field} が必要ですが、ファイルにその列がありません。',
  'A number is needed at character {position}, where it says: {spot}':
    '{position} 文字目には数値が必要です: {spot}',
  'A part of this page did not load. Check the connection.':
    'このページの一部を読み込めませんでした。接続を確認してください。',
  'A pie cannot show a negative figure, and "{group}" has {figure}. Use bars.':
    '円グラフでは負の値を表示できませんが、「{group}」は {figure} です。棒グラフを使ってください。',
  'A pie has no "series-by". Use bars or lines.':
    '円グラフでは "series-by" を使えません。棒グラフか折れ線グラフを使ってください。',
  'A query can have ? or :name parameters, but not both. Write ?? for the ? of an operator.':
    'クエリのパラメーターは ? か :name のどちらか一方にしてください。演算子の ? は ?? と書きます。',
  'A query must be one SELECT statement.': 'クエリは 1 つの SELECT 文にしてください。',
  'A quote in row {row} is never closed. Close it, or double it if it is part of the text.':
    '{row} 行目の引用符が閉じられていません。閉じるか、テキストの一部であれば 2 つ重ねてください。',
  'A range can have at most {limit} rows. Filter them, and select all.':
    '範囲に含められるのは {limit} 行までです。絞り込んでから、すべて選択してください。',
  'A related field can follow at most {limit} foreign keys.':
    '関連フィールドがたどれる外部キーは {limit} 個までです。',
  'A request can ask for at most {limit} labels.':
    '1 回のリクエストで取得できるラベルは {limit} 個までです。',
  'A request can be at most {limit} bytes long.': 'リクエストは {limit} バイトまでです。',
  'A request can have at most {limit} parameters.': 'リクエストのパラメーターは {limit} 個までです。',
  'A request can have at most {limit} parts.': 'リクエストの要素は {limit} 個までです。',
  'A request can list at most {limit} fields.': 'リクエストに指定できるフィールドは {limit} 個までです。',
  'A request can listen to at most {limit} sources.':
    '1 回のリクエストで監視できるソースは {limit} 個までです。',
  'A request can name at most {limit} related fields.':
    '1 回のリクエストで指定できる関連フィールドは {limit} 個までです。',
  'A request can name at most {limit} rows or groups.':
    '1 回のリクエストで指定できる行またはグループは最大 {limit} 個です。',
  'A required value is missing.': '必須の値がありません。',
  'A sheet can have at most {limit} merged cells. Save the sheet as CSV.':
    'シートの結合セルは {limit} 個までです。シートを CSV で保存してください。',
  'A sort can be at most {limit} characters long.': '並べ替えの指定は {limit} 文字までです。',
  'A source cannot be its own master, directly or through others.':
    'ソースは、直接にも間接にも自分自身の親にはなれません。',
  'A source must be a <data-source> or its id.': 'ソースには <data-source> かその id を指定してください。',
  'A text to search for can be at most {limit} characters long.': '検索するテキストは {limit} 文字までです。',
  'A total of details, as at character {position}, can be declared only on the server: {spot}':
    '{position} 文字目のような明細の集計は、サーバーでのみ宣言できます: {spot}',
  'A tree can have at most {limit} records.': 'ツリーのレコードは最大 {limit} 件です。',
  'A value can come only from an earlier insert or update of the same write.':
    '値は、同じ書き込み内の先行する追加または変更からのみ取得できます。',
  'A value is missing.': '値がありません。',
  'A whole number of days is needed at character {position}, where it says: {spot}':
    '{position} 文字目には整数の日数が必要です: {spot}',
  'A workbook can have at most {limit} parts. Save the sheet as CSV.':
    'ブックを構成するパーツは {limit} 個までです。シートを CSV で保存してください。',
  'A workbook can have at most {limit} styles. Save the sheet as CSV.':
    'ブックのスタイルは {limit} 個までです。シートを CSV で保存してください。',
  'Active filters': '適用中のフィルター',
  'Add again': 'もう一度追加',
  'Add child': '子を追加',
  'Add these records again?': 'これらのレコードをもう一度追加しますか？',
  'Add this record again?': 'このレコードをもう一度追加しますか？',
  'Add…': '追加…',
  Added: '追加',
  All: 'すべて',
  'All figures are zero.': 'すべての値が 0 です。',
  'All records are selected.': 'すべてのレコードを選択しています。',
  'An action can run on at most {limit} records.': '操作の対象にできるレコードは {limit} 件までです。',
  'An export can list {field} at most {limit} times.':
    'エクスポートで {field} を指定できるのは {limit} 回までです。',
  'An export needs at least one field.': 'エクスポートには 1 つ以上のフィールドが必要です。',
  'An export needs one entry of "summaries" for each field, and one of "levels" for each level.':
    'エクスポートには、フィールドごとに「summaries」の項目が、階層ごとに「levels」の項目が1つずつ必要です。',
  'An export needs one header for each field.': 'エクスポートにはフィールドごとに見出しが 1 つ必要です。',
  'An expression can be at most {limit} characters long.': '式の長さは {limit} 文字までです。',
  'An expression can be nested at most {limit} levels deep.': '式の入れ子は {limit} 段までです。',
  'An expression can have at most {limit} operators and functions.':
    '式の演算子と関数は {limit} 個までです。',
  'An expression can have at most {limit} parts.': '式の要素は {limit} 個までです。',
  'An import is saved at once, with no commit.': 'インポートは確定なしですぐに保存されます。',
  'An import needs a File or a Blob.': 'インポートには File または Blob が必要です。',
  'An upload needs a line of JSON before its file.':
    'アップロードには、ファイルの前に JSON が 1 行必要です。',
  'Another record already has these values.': '同じ値のレコードがすでにあります。',
  'Another record became current, so what you typed or clicked was not applied.':
    '別のレコードが現在のレコードになったため、入力やクリックは反映されませんでした。',
  'Another record has the same values of {fields}.': '{fields} の値が同じレコードがすでにあります。',
  'Another record has this {field}.': 'この {field} は別のレコードで使われています。',
  'Another table arranges these records in its own way. Give each table a source of its own.':
    '別のテーブルがこれらのレコードを異なる方法で並べています。テーブルごとに別のソースを指定してください。',
  'Answer the question above to go on.': '続けるには上の質問に答えてください。',
  'At most {limit} records can be changed at once.': '一度に変更できるレコードは {limit} 件までです。',
  'At most {limit} rows can be changed at once.': '一度に変更できる行は {limit} 行までです。',
  'At most {limit} rows can be copied at once. For more, export them.':
    '一度にコピーできる行は {limit} 行までです。それ以上はエクスポートしてください。',
  'At most {size} MB can be pasted at once.': '一度に貼り付けられるのは {size} MB までです。',
  auto: '自動',
  Automatic: '自動',
  Avg: '平均',
  Batch: 'バッチ',
  'by {fields}': '{fields} で参照',
  Cancel: 'キャンセル',
  Changed: '変更',
  'changed to': '変更後',
  'Checking the rows…': '行を確認中…',
  'Choose a date': '日付を選択',
  'Choose a file…': 'ファイルを選択…',
  'Choose a time': '時刻を選択',
  'Choose another…': '別のファイル…',
  'Choose columns': '列を選択',
  'Choose the new parent of {record}.': '{record} の新しい親を選んでください。',
  'Choose whose values to keep. Your changes to other fields are saved either way.':
    'どちらの値を残すか選んでください。他のフィールドへの変更は、どちらの場合も保存されます。',
  'Choose…': '選択…',
  Clear: 'クリア',
  'Clear all': 'すべて解除',
  'Clear the filter: {filter}': 'フィルターを解除: {filter}',
  Close: '閉じる',
  'Collapse all': 'すべて折りたたむ',
  Column: '列',
  'Column {number}': '列 {number}',
  Columns: '列',
  'Columns that are not imported: {columns}.': 'インポートされない列: {columns}。',
  Commit: '確定',
  'Commit or roll back the pending changes first.': '先に保留中の変更を確定するか破棄してください。',
  'Contains…': '含む…',
  'Copied.': 'コピーしました。',
  Copy: 'コピー',
  'Copying…': 'コピー中…',
  Count: '件数',
  Danger: '重大',
  Day: '日',
  'Decimal comma': '小数点はカンマ',
  'Decimal point': '小数点はピリオド',
  'Default: {value}': '既定: {value}',
  'Default: empty': '既定: 空',
  'Default: now': '既定: 現在',
  'Default: today': '既定: 今日',
  Delete: '削除',
  'Delete {count} records?': '{count} 件のレコードを削除しますか？',
  'Delete anyway': 'それでも削除',
  'Delete the selected rows': '選択した行を削除',
  'Delete this record?': 'このレコードを削除しますか？',
  Deleted: '削除',
  'Deleting…': '削除中…',
  Descending: '降順',
  Discard: '破棄',
  'Discard mine': '自分の内容を破棄',
  'Discard the pending changes to {count} records?': '{count} 件のレコードの保留中の変更を破棄しますか？',
  'Discard the pending changes?': '保留中の変更を破棄しますか？',
  'Discard this new record?': 'この新しいレコードを破棄しますか？',
  'Discard your changes?': '変更を破棄しますか？',
  Dismiss: '閉じる',
  'Do the same for all {count} records in conflict': '競合している {count} 件のレコードすべてに適用する',
  Done: '完了',
  Download: 'ダウンロード',
  'Drag a column here to group by it': '列をここにドラッグしてグループ化',
  'Drop a CSV or Excel file here': 'CSV または Excel ファイルをここにドロップ',
  'Drop the file to import it': 'ファイルをドロップしてインポート',
  Duplicate: '複製',
  Edit: '編集',
  Editing: '編集中',
  Empty: '空',
  'Empty the cells': 'セルを空にする',
  'Emptying…': '消去中…',
  'Exact value': '値そのもの',
  'Expand all': 'すべて展開',
  Export: 'エクスポート',
  'Export cancelled.': 'エクスポートをキャンセルしました。',
  'Export to Excel': 'Excel にエクスポート',
  'Exported {name}.': '{name} をエクスポートしました。',
  'Exporting…': 'エクスポート中…',
  'Exporting… {done}': 'エクスポート中… {done}',
  False: '偽',
  Field: 'フィールド',
  'Field for {column}': '{column} のフィールド',
  Filter: 'フィルター',
  'Filter {column}': '{column} を絞り込む',
  'Filter from the address': 'アドレスのフィルター',
  'Filter options for {column}': '{column} のフィルター設定',
  Find: '検索',
  'Find existing records by {column}': '{column} で既存のレコードを照合',
  'Finds records': '照合に使用',
  First: '先頭',
  'Fit to content': '内容に合わせる',
  'Found in {field}.': '{field} で見つかりました。',
  From: '開始',
  Group: 'グループ',
  'Group by this column': 'この列でグループ化',
  'Grouped by': 'グループ化の基準',
  'Grouped by {fields}.': '{fields} でグループ化しました。',
  Hide: '非表示',
  History: '履歴',
  'History of {record}': '{record} の履歴',
  'Hold changes, and write them all in one transaction':
    '変更を保留し、1 つのトランザクションでまとめて書き込む',
  'If other records belong to it, they will be deleted too, and that cannot be undone.':
    'このレコードに属するレコードがある場合は一緒に削除され、元に戻せません。',
  'If other records belong to them, those will be deleted too, and that cannot be undone.':
    'これらに属するレコードがある場合は一緒に削除され、元に戻せません。',
  Import: 'インポート',
  'Import finished. Added: {inserted}. Changed: {updated}.':
    'インポートが完了しました。追加: {inserted}。変更: {updated}。',
  'Import finished. Added: {inserted}. Changed: {updated}. Left out: {invalid}.':
    'インポートが完了しました。追加: {inserted}。変更: {updated}。除外: {invalid}。',
  'Import into {source}': '{source} にインポート',
  'Import one file at a time.': 'ファイルは 1 つずつインポートしてください。',
  'Importing…': 'インポート中…',
  'In this order, only a row number can place a page.':
    'この並び順では、ページの位置は行番号でのみ指定できます。',
  'In which years is {example}?': '{example} はどの年代ですか?',
  Indent: 'レベルを下げる',
  Insert: '追加',
  'Is not NULL': 'NULL でない',
  'Is NULL': 'NULL である',
  'It has not been deleted.': '削除されていません。',
  'It is not clear which field of {through} holds the links. Name it in "field".':
    '{through} のどのフィールドがリンクを持つのか分かりません。"field" で指定してください。',
  'It is not known whether an earlier attempt saved the change.':
    '以前の試行で変更が保存されたかどうか不明です。',
  'It may not be possible to undo this import.': 'このインポートは元に戻せない可能性があります。',
  'It will be removed from the database.': 'データベースから削除されます。',
  Keep: '残す',
  'Keep editing': '編集を続ける',
  'Keep theirs': '相手の内容を残す',
  Last: '末尾',
  'Leave out the rows with problems': '問題のある行を除外する',
  'Live updates are not available. {reason}': 'ライブ更新を利用できません。{reason}',
  'Loading…': '読み込み中…',
  'locate() needs the value of at least one field.': 'locate() には 1 つ以上のフィールドの値が必要です。',
  Max: '最大',
  'Menu for {column}': '{column} のメニュー',
  Min: '最小',
  Mine: '自分の値',
  Month: '月',
  'More than one record has this {fields}.': 'この {fields} を持つレコードが複数あります。',
  'Move down a level': '1 つ下のレベルへ',
  'Move here': 'ここに移動',
  'Move left': '左へ移動',
  'Move right': '右へ移動',
  'Move to the top level': '最上位に移動',
  'Move up a level': '1 つ上のレベルへ',
  'Move…': '移動…',
  Muted: '重要度低',
  New: '新規',
  'New record': '新規レコード',
  Next: '次へ',
  'No {table} record is joined to this one, so {field} cannot be set.':
    'このレコードに結合された {table} のレコードがないため、{field} を設定できません。',
  'No answer came from {endpoint}, so the change may or may not have been made. Try again: it will not be made twice.':
    '{endpoint} から応答がなく、変更が行われたかどうか不明です。再試行してください。二重に変更されることはありません。',
  'No changes have been logged.': '記録された変更はありません。',
  'No column finds records, so every row is added as a new one.':
    '照合に使用する列がないため、すべての行が新しいレコードとして追加されます。',
  'No column of the file has the name of a field that can be written. Add a header row, or choose the fields.':
    '書き込み可能なフィールドの名前を持つ列がファイルにありません。見出し行を追加するか、フィールドを選択してください。',
  'No foreign key joins {detail} and {master}. Name the fields with link="detailField=masterField".':
    '{detail} と {master} を結ぶ外部キーがありません。link="detailField=masterField" でフィールドを指定してください。',
  'No foreign key leads from {detail} to {master}.': '{detail} から {master} への外部キーがありません。',
  'No pending changes': '保留中の変更はありません',
  'No record': 'レコードなし',
  'No record has this {field}, and a new one cannot be given it.':
    'この {field} を持つレコードはなく、新しいレコードに設定することもできません。',
  'No record is chosen.': 'レコードが選択されていません。',
  'No records': 'レコードなし',
  'No records match the filters.': 'フィルターに一致するレコードはありません。',
  'Not committed': '未確定',
  'Not grouped.': 'グループ化を解除しました。',
  'Not imported': 'インポートしない',
  'Nothing is removed from the database until you commit.':
    '確定するまで、データベースからは何も削除されません。',
  'Nothing matches.': '一致するものがありません。',
  'Nothing was added, since it may be there already.':
    'すでに追加されている可能性があるため、何も追加しませんでした。',
  'Nothing was changed.': '何も変更されていません。',
  'Nothing was deleted.': '何も削除されていません。',
  'Nothing was pasted.': '何も貼り付けられていません。',
  now: '現在',
  NULL: 'NULL',
  'Number of records': 'レコード数',
  'One write can hold at most {limit} changes.': '1 回の書き込みの変更は {limit} 件までです。',
  'Only a tree can be read by a list of row numbers.': '行番号のリストで読み込めるのはツリーだけです。',
  'Only rows {first} to {last} are shown.': '{first}～{last} 行目のみを表示しています。',
  'Only rows {first} to {last} of {count} are shown.':
    '全 {count} 行のうち {first}～{last} 行目のみを表示しています。',
  'Only the beginning of {field} was sent, which cannot be saved.':
    '{field} の先頭部分しか送信されていないため、保存できません。',
  'Only the first {shown} of {count} columns are shown. The totals cover all of them.':
    '{count} 列のうち最初の {shown} 列だけを表示しています。合計にはすべての列が含まれます。',
  'Only the first {shown} of {count} rows are shown. The totals cover all of them.':
    '{count} 行のうち最初の {shown} 行だけを表示しています。合計にはすべての行が含まれます。',
  'Open {field}': '{field} を開く',
  'Open the link': 'リンクを開く',
  Original: '元の値',
  Other: 'その他',
  Outdent: 'レベルを上げる',
  'Outside the filter': 'フィルターの対象外',
  'params must be a JSON array or object, not: {text}':
    'params は JSON の配列かオブジェクトにしてください: {text}',
  Paste: '貼り付け',
  'Pasting…': '貼り付け中…',
  'Pending change': '変更を保留中',
  'Pending changes: {count}': '保留中の変更: {count} 件',
  'Pending delete': '削除を保留中',
  'Picture in {field}': '{field} の画像',
  Pin: '固定',
  Preview: 'プレビュー',
  'Preview of the first rows': '先頭の行のプレビュー',
  Previous: '前へ',
  Print: '印刷',
  Problem: '問題',
  Problems: '問題',
  'Q{number}': '第{number}四半期',
  Quarter: '四半期',
  Queries: 'クエリ',
  'Read-only, not imported': '読み取り専用のためインポートしない',
  'Reading the file…': 'ファイルを読み込み中…',
  Record: 'レコード',
  'Record {number}': 'レコード {number}',
  'Record {number} of {count}': '{count} 件中 {number} 件目',
  'Record deleted.': 'レコードを削除しました。',
  'Record saved.': 'レコードを保存しました。',
  Records: 'レコード',
  'Records are to be found by {field}, which the file has no column for.':
    'レコードは {field} で照合しますが、ファイルにその列がありません。',
  'Records cannot be added here.': 'ここではレコードを追加できません。',
  'Records cannot be both grouped and shown as a tree.': 'グループ化とツリー表示は同時に使えません。',
  'Records cannot be changed here.': 'ここではレコードを変更できません。',
  'Records cannot be deleted here.': 'ここではレコードを削除できません。',
  'Records cannot be grouped by {field}, which has a value of over {limit} characters.':
    '{field} には {limit} 文字を超える値があるため、グループ化できません。',
  'Records cannot be grouped by {field}.': '{field} ではグループ化できません。',
  'Records cannot be selected here, because the source has no key.':
    'ソースにキーがないため、レコードを選択できません。',
  'Records found: {count}': '見つかったレコード: {count} 件',
  'Records in {table} still refer to this one.': '{table} のレコードがこのレコードをまだ参照しています。',
  'Records that refer to this one': 'このレコードを参照するレコード',
  'Records: {count}': 'レコード数: {count}',
  Redo: 'やり直す',
  'Redone.': 'やり直しました。',
  Refresh: '再読み込み',
  'refresh() takes "data", "columns" or "all", not "{what}".':
    'refresh() に指定できるのは "data"、"columns"、"all" です。"{what}" は使えません。',
  'Remove {name}': '{name} を外す',
  'Remove sort': '並べ替えを解除',
  'Reset columns': '列をリセット',
  'Revert change': '変更を取り消す',
  'Roll back': 'すべて破棄',
  Row: '行',
  'Row {row} has text after a closing quote. Double each quote within a quoted cell.':
    '{row} 行目で、閉じ引用符の後にテキストがあります。引用符で囲んだセルの中の引用符は 2 つ重ねてください。',
  'Row {row} has the same {fields}.': '{row} 行目と {fields} が同じです。',
  'Row {row} refers to "{text}", which would be more than one record.':
    '{row} 行目が参照する「{text}」に該当するレコードが複数になります。',
  'Row {row} shares its {field} with this one, and gives another.':
    '{row} 行目はこの行と {field} を共有していますが、値が異なります。',
  'Row {row}, column {column}: {reason} {outcome}': '{row} 行目、{column} 列: {reason}{outcome}',
  'Row {row}: {reason} {outcome}': '{row} 行目: {reason}{outcome}',
  'Rows selected: {rows}.': '{rows} 行を選択しました。',
  'Rows selected: {rows}. Columns: {columns}.': '{rows} 行 {columns} 列を選択しました。',
  'Rows that are not records: {rows}.': 'レコードではない行: {rows}。',
  Save: '保存',
  'Save {count} new records?': '{count} 件の新しいレコードを保存しますか？',
  'Save mine': '自分の値を保存',
  'Save mine as new': '自分の内容を新規保存',
  'Save the changes to {count} records?': '{count} 件のレコードの変更を保存しますか？',
  'Save this new record?': 'この新しいレコードを保存しますか？',
  'Save your changes?': '変更を保存しますか？',
  'Saving…': '保存中…',
  Search: '検索',
  'Searching…': '検索中…',
  Select: '選択',
  'Select all': 'すべて選択',
  'Select none': '選択を解除',
  Selected: '選択済み',
  'Selected from row {row} to the end.': '{row} 行目から最後まで選択しました。',
  'Selected: {count}': '{count} 件を選択中',
  'Sending the file…': 'ファイルを送信中…',
  'Set to NULL': 'NULL にする',
  'Several foreign keys join {detail} and {master}. Choose one with link="detailField=masterField".':
    '{detail} と {master} を結ぶ外部キーが複数あります。link="detailField=masterField" で 1 つ選んでください。',
  'Several records have this key, so it does not tell which one is meant.':
    'このキーを持つレコードが複数あるため、対象を特定できません。',
  'Several records have this key, so none of them can be changed alone.':
    'このキーを持つレコードが複数あるため、個別には変更できません。',
  Sheet: 'シート',
  'Show keys': 'キーを表示',
  'Show more': 'さらに表示',
  'Show older changes': '以前の変更を表示',
  'Show the list': 'リストを表示',
  'Shown for the records under it.': '下位のレコードのために表示されています。',
  'Some of the file is not valid {encoding} text. Save it again as UTF-8.':
    'ファイルの一部が正しい {encoding} のテキストではありません。UTF-8 で保存し直してください。',
  'Some of these rows are hidden. Open them first, or select fewer.':
    '非表示の行が含まれています。先に展開するか、選択範囲を狭めてください。',
  'Some of what you typed had nowhere to go, and was not applied.':
    '入力の一部は入力先がなかったため、反映されませんでした。',
  'Someone else has changed {fields} in the meantime.': 'その間に他のユーザーが {fields} を変更しました。',
  'Someone else has changed this record': '他のユーザーがこのレコードを変更しました',
  'Someone else has changed this record in the meantime.': '他のユーザーがこのレコードを変更しました。',
  'Someone else has deleted this record': '他のユーザーがこのレコードを削除しました',
  'Someone else has deleted this record.': '他のユーザーがこのレコードを削除しました。',
  'Something went wrong on the server.': 'サーバーでエラーが発生しました。',
  'Sort ascending': '昇順で並べ替え',
  'Sort by {column} ({summary})': '{column}（{summary}）で並べ替え',
  'Sort by number of records': 'レコード数で並べ替え',
  'Sort by value': '値で並べ替え',
  'Sort descending': '降順で並べ替え',
  'Sort groups by {summary}, ascending': 'グループを{summary}の昇順で並べ替え',
  'Sort groups by {summary}, descending': 'グループを{summary}の降順で並べ替え',
  'Sort key {rank}, ascending': '並べ替えキー {rank}、昇順',
  'Sort key {rank}, descending': '並べ替えキー {rank}、降順',
  'Stop grouping by {field}': '{field} でのグループ化を解除',
  'Stop waiting (Esc)': '待機を中止 (Esc)',
  Success: '正常',
  Sum: '合計',
  Summary: '集計',
  Table: 'テーブル',
  Tables: 'テーブル',
  'Text is needed at character {position}, where it says: {spot}':
    '{position} 文字目にはテキストが必要です: {spot}',
  'The "op" of a condition must be one of: {ops}.': '条件の "op" は次のいずれかにしてください: {ops}。',
  'The "op" of a request must be one of: {ops}.': 'リクエストの "op" は次のいずれかにしてください: {ops}。',
  'The {count} earliest periods are left out.': '最も古い {count} 期間は省略されています。',
  'The answer would be too large. Work on fewer records or fields at a time.':
    '応答が大きくなりすぎます。一度に扱うレコードまたはフィールドを減らしてください。',
  'The browser did not allow the copy. The cells are ready now: copy them again with the keyboard.':
    'ブラウザーがコピーを許可しませんでした。セルの準備はできたので、キーボードでもう一度コピーしてください。',
  'The browser did not allow the paste. Paste with the keyboard.':
    'ブラウザーが貼り付けを許可しませんでした。キーボードで貼り付けてください。',
  'The cell has a formula without a result. Open the workbook in a spreadsheet, and save it again.':
    'セルの数式に計算結果がありません。ブックを表計算ソフトで開き、保存し直してください。',
  'The cell holds {text}, which has more than {scale} decimal places. Round it in the spreadsheet.':
    'セルの値は {text} で、小数点以下が {scale} 桁を超えています。スプレッドシートで丸めてください。',
  'The cell holds the error {text}.': 'セルにエラー {text} があります。',
  'The cells already hold these values.': 'セルにはすでに同じ値が入っています。',
  'The change does not say what {field} held before.': '変更に {field} の変更前の値がありません。',
  'The change holds two values for {field}.': '変更に {field} の値が 2 つ含まれています。',
  'The change would break a link between records.': 'この変更を行うと、レコード間の関連が壊れます。',
  'The chart leaves out pending changes.': 'グラフには保留中の変更は含まれません。',
  'The clipboard has {width} columns, but there is room for {room} from {column} on. Nothing was pasted.':
    'クリップボードには {width} 列ありますが、{column} からは {room} 列しか入りません。何も貼り付けられていません。',
  'The clocks of {zone} show "{text}" twice. Add an offset such as +01:00.':
    '{zone} では「{text}」という時刻が 2 回あります。+01:00 のような時差を付けてください。',
  'The clocks of {zone} skip "{text}". Correct it, or add an offset such as +01:00.':
    '{zone} に「{text}」という時刻はありません。直すか、+01:00 のような時差を付けてください。',
  'The column "{header}" could be any of these fields: {fields}. Choose one.':
    '列「{header}」は次のどのフィールドにも該当します: {fields}。1 つ選択してください。',
  'The columns "{first}" and "{second}" are both {field}. Leave one out.':
    '列「{first}」と「{second}」はどちらも {field} です。一方を除外してください。',
  'The columns are reset.': '列をリセットしました。',
  'The connection was lost, so nothing was imported. Try again.':
    '接続が切れたため、何もインポートされませんでした。再試行してください。',
  'The currency of {field} must be given as a code of three letters, such as EUR.':
    '{field} の通貨は EUR のような 3 文字のコードで指定してください。',
  'The database cannot calculate exactly with more than {limit} decimal places. Use round().':
    'データベースは小数点以下 {limit} 桁を超える計算を正確に行えません。round() を使ってください。',
  'The database cannot do this: {reason}': 'データベースはこの操作を実行できません: {reason}',
  'The database cannot use one of the values in the request.':
    'リクエストにデータベースが扱えない値があります。',
  'The database cannot work with the number {number}.': 'データベースは数値 {number} を扱えません。',
  'The database changed {fields} as it saved.': '保存時にデータベースが {fields} を変更しました。',
  'The database changed {fields} as it saved. Records affected: {count}.':
    '保存時にデータベースが {fields} を変更しました。対象のレコード: {count} 件。',
  'The database did not confirm the change, so it is not known whether it was saved.':
    'データベースから確認応答がなく、変更が保存されたかどうか不明です。',
  'The database did not take the change.': 'データベースに変更が反映されませんでした。',
  'The database does not allow these values of {fields} together.':
    'データベースは {fields} のこの値の組み合わせを許可していません。',
  'The database does not allow these values.': 'データベースはこれらの値を許可していません。',
  'The database does not allow this value of {field}.': 'データベースは {field} のこの値を許可していません。',
  'The database does not permit this.': 'データベースがこの操作を許可していません。',
  'The database has been closed.': 'データベースは閉じられました。',
  'The database has run out of space.': 'データベースの空き容量がありません。',
  'The database is busy with other work. Try again in a moment.':
    'データベースが他の処理で混み合っています。しばらくしてから再試行してください。',
  'The database is locked by someone else, so nothing was saved. Try again in a moment.':
    'データベースは他のユーザーがロックしているため、何も保存されませんでした。しばらくしてから再試行してください。',
  'The database is locked by someone else. Try again in a moment.':
    'データベースは他のユーザーがロックしています。しばらくしてから再試行してください。',
  'The database is not available. Try again in a moment.':
    'データベースを利用できません。しばらくしてから再試行してください。',
  'The database is read-only.': 'データベースは読み取り専用です。',
  'The database refused the change: {reason}': 'データベースが変更を拒否しました: {reason}',
  "The database refused the request with its error {code}. The server's log has the details.":
    'データベースがエラー {code} でリクエストを拒否しました。詳細はサーバーのログにあります。',
  'The database took longer than the limit of {milliseconds} ms.':
    'データベースの処理が制限時間の {milliseconds} ミリ秒を超えました。',
  'The database would store {field} as the number {number}.':
    'データベースは {field} を数値 {number} として保存してしまいます。',
  'The different filters of one write can have at most {limit} parts together.':
    '1 回の書き込みのフィルターの要素は、合計 {limit} 個までです。',
  'The encoding of the file is not certain. As {encoding}, it has "{text}". Choose the encoding (option encoding), or save the file as UTF-8.':
    'ファイルの文字コードを特定できません。{encoding} として読むと「{text}」になります。文字コードを選ぶか（オプション encoding）、UTF-8 で保存してください。',
  "The endpoint has a mistake in its configuration. The server's log names it.":
    'エンドポイントの設定に誤りがあります。詳細はサーバーのログにあります。',
  'The endpoint is too old for live updates.': 'エンドポイントが古いため、ライブ更新に対応していません。',
  'The export broke off, so no file was saved.':
    'エクスポートが中断されたため、ファイルは保存されていません。',
  'The expression compares with NULL at character {position}, which is never true. Use IS NULL or IS NOT NULL.':
    '式の {position} 文字目で NULL と比較していますが、真になることはありません。IS NULL か IS NOT NULL を使ってください。',
  'The expression ends where it needs {word}: {spot}': '式の末尾に {word} が必要です: {spot}',
  'The expression ends where it needs a field or a value: {spot}':
    '式の末尾にフィールドか値が必要です: {spot}',
  'The expression needs {word} at character {position}, where it says: {spot}':
    '式の {position} 文字目には {word} が必要です: {spot}',
  'The expression needs a field or a value at character {position}, where it says: {spot}':
    '式の {position} 文字目にはフィールドか値が必要です: {spot}',
  'The expression needs an operator at character {position}, where it says: {spot}':
    '式の {position} 文字目には演算子が必要です: {spot}',
  'The figures of "{kind}" do not add up to a whole, so they make no pie. Use bars.':
    '「{kind}」の値は合計しても全体にならないため、円グラフにできません。棒グラフを使ってください。',
  'The file "{name}" could not be read.': 'ファイル「{name}」を読み込めませんでした。',
  'The file did not arrive as it was sent, so nothing was imported.':
    'ファイルが送信どおりに届かなかったため、何もインポートされませんでした。',
  'The file has been changed or moved. Choose it again.':
    'ファイルが変更または移動されました。もう一度選択してください。',
  'The file has no column "{header}". Its columns are: {headers}.':
    'ファイルに列「{header}」はありません。ある列: {headers}。',
  'The file is empty.': 'ファイルが空です。',
  'The file is in the format {format}. Save it as .xlsx or CSV.':
    'このファイルは {format} 形式です。.xlsx または CSV で保存してください。',
  'The file is neither CSV nor an Excel workbook. Save it as .xlsx or CSV.':
    'このファイルは CSV でも Excel ブックでもありません。.xlsx または CSV で保存してください。',
  'The filter compares with NULL at character {position}, which matches nothing. Use IS NULL or IS NOT NULL.':
    'フィルターの {position} 文字目で NULL と比較していますが、何にも一致しません。IS NULL か IS NOT NULL を使ってください。',
  'The filter ends where it needs a closing parenthesis: {spot}':
    'フィルターの末尾に閉じ括弧が必要です: {spot}',
  'The filter ends where it needs a comma or a closing parenthesis: {spot}':
    'フィルターの末尾にカンマか閉じ括弧が必要です: {spot}',
  'The filter ends where it needs a comparison such as =, <, LIKE, IN, BETWEEN or IS: {spot}':
    'フィルターの末尾に =、<、LIKE、IN、BETWEEN、IS などの比較が必要です: {spot}',
  'The filter ends where it needs a field or a value: {spot}':
    'フィルターの末尾にフィールドか値が必要です: {spot}',
  'The filter ends where it needs a list in parentheses: {spot}':
    'フィルターの末尾に括弧で囲んだリストが必要です: {spot}',
  'The filter ends where it needs a pattern in single quotes: {spot}':
    'フィルターの末尾に単一引用符で囲んだパターンが必要です: {spot}',
  'The filter ends where it needs LIKE, IN or BETWEEN: {spot}':
    'フィルターの末尾に LIKE、IN、BETWEEN のいずれかが必要です: {spot}',
  'The filter ends where it needs NULL, TRUE or FALSE: {spot}':
    'フィルターの末尾に NULL、TRUE、FALSE のいずれかが必要です: {spot}',
  'The filter ends where it needs the AND of its BETWEEN: {spot}':
    'フィルターの末尾に BETWEEN に対応する AND が必要です: {spot}',
  'The filter needs a comma or a closing parenthesis at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目にはカンマか閉じ括弧が必要です: {spot}',
  'The filter needs a comparison such as =, <, LIKE, IN, BETWEEN or IS at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には =、<、LIKE、IN、BETWEEN、IS などの比較が必要です: {spot}',
  'The filter needs a field or a value at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目にはフィールドか値が必要です: {spot}',
  'The filter needs a list in parentheses at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には括弧で囲んだリストが必要です: {spot}',
  'The filter needs a pattern in single quotes at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には単一引用符で囲んだパターンが必要です: {spot}',
  'The filter needs AND or OR at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には AND か OR が必要です: {spot}',
  'The filter needs AND, OR or a closing parenthesis at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には AND、OR、閉じ括弧のいずれかが必要です: {spot}',
  'The filter needs LIKE, IN or BETWEEN at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には LIKE、IN、BETWEEN のいずれかが必要です: {spot}',
  'The filter needs NULL, TRUE or FALSE at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には NULL、TRUE、FALSE のいずれかが必要です: {spot}',
  'The filter needs the AND of its BETWEEN at character {position}, where it says: {spot}':
    'フィルターの {position} 文字目には BETWEEN に対応する AND が必要です: {spot}',
  'The filter or sort in this address could not be used, and was left out.':
    'このアドレスのフィルターまたは並べ替えは使用できないため、省略されました。',
  'The first {count} problems': '最初の {count} 件の問題',
  'The first attempt got no answer. If it went through, this will add a duplicate.':
    '最初の試行には応答がありませんでした。成功していた場合は重複して追加されます。',
  'The function at character {position} is called like this: {usage}':
    '{position} 文字目の関数は次のように呼び出します: {usage}',
  'The grouping ends where it needs "{symbol}": {spot}': 'グループ化の末尾に「{symbol}」が必要です: {spot}',
  'The grouping ends where it needs a summary, such as sum(total): {spot}':
    'グループ化の末尾に sum(total) のような集計が必要です: {spot}',
  'The grouping ends where it needs the name of a field: {spot}':
    'グループ化の末尾にフィールド名が必要です: {spot}',
  'The grouping needs "{symbol}" at character {position}, where it says: {spot}':
    'グループ化の {position} 文字目に「{symbol}」が必要です: {spot}',
  'The grouping needs a comma, DESC or "BY sum(…)" at character {position}, where it says: {spot}':
    'グループ化の {position} 文字目にコンマ、DESC、「BY sum(…)」のいずれかが必要です: {spot}',
  'The grouping needs a summary, such as sum(total), at character {position}, where it says: {spot}':
    'グループ化の {position} 文字目に sum(total) のような集計が必要です: {spot}',
  'The grouping needs one of {names} at character {position}, where it says: {spot}':
    'グループ化の {position} 文字目に {names} のいずれかが必要です: {spot}',
  'The grouping needs the name of a field at character {position}, where it says: {spot}':
    'グループ化の {position} 文字目にフィールド名が必要です: {spot}',
  'The groups or the tree would take too much memory. Choose fewer records, levels or summaries.':
    'グループまたはツリーに必要なメモリが多すぎます。レコード、階層、集計を減らしてください。',
  'The headers for the request could not be made: {reason}':
    'リクエストのヘッダーを作成できませんでした: {reason}',
  'The id of this write was already used for another.': 'この書き込みの ID は別の書き込みで使用済みです。',
  'The import was cancelled, and nothing was changed.':
    'インポートはキャンセルされ、何も変更されませんでした。',
  'The labels could not be read.': 'ラベルを読み込めませんでした。',
  'The last commit may or may not have been made. Commit again to find out.':
    '前回の確定が行われたかどうか不明です。もう一度確定して確認してください。',
  'The layout was not applied, because it is not JSON.':
    'JSON ではないため、レイアウトを適用しませんでした。',
  'The layout was not applied, because its "{path}" is missing or wrong.':
    '"{path}" がないか正しくないため、レイアウトを適用しませんでした。',
  'The layout was not applied, because version {version} needs a newer Rowbind.':
    'バージョン {version} には新しい Rowbind が必要なため、レイアウトを適用しませんでした。',
  'The list could not be read.': 'リストを読み込めませんでした。',
  'The list for {field} has no "{text}".': '{field} のリストに「{text}」はありません。',
  'The lists of a filter can hold at most {limit} values.': 'フィルターのリストの値は {limit} 個までです。',
  'The master record is to be deleted.': '親レコードは削除予定です。',
  'The min of {field} is above its max.': '{field}の最小値が最大値を超えています。',
  'The number at character {position} is out of range: {spot}': '{position} 文字目の数値は範囲外です: {spot}',
  'The number at character {position} of the filter is out of range: {spot}':
    'フィルターの {position} 文字目の数値が範囲外です: {spot}',
  'The option "live" of the endpoint is false.': 'エンドポイントのオプション「live」が false です。',
  'The page shows other records now, so nothing was imported.':
    'ページに別のレコードが表示されているため、何もインポートされませんでした。',
  'The parameter ?{number} has no value.': 'パラメーター ?{number} に値がありません。',
  'The parent of this record is missing.': 'このレコードの親が見つかりません。',
  'The place in the request does not belong to this order of "{source}".':
    'リクエストの位置は「{source}」のこの並び順のものではありません。',
  'The query closes a parenthesis that it never opened: {spot}':
    'クエリに対応する開き括弧のない閉じ括弧があります: {spot}',
  'The query has the parameter {native}. Write ? or :name instead.':
    'クエリにパラメーター {native} があります。代わりに ? か :name を使ってください。',
  'The query opens a quote, a comment or a parenthesis that it never closes: {spot}':
    'クエリに閉じられていない引用符、コメント、または括弧があります: {spot}',
  'The quote at character {position} is never closed: {spot}':
    '{position} 文字目の引用符が閉じられていません: {spot}',
  'The record is locked by someone else, so nothing was saved. Try again in a moment.':
    'レコードは他のユーザーがロックしているため、何も保存されませんでした。しばらくしてから再試行してください。',
  'The record is not among those shown here.':
    'このレコードは、ここに表示されているものには含まれていません。',
  'The record no longer exists.': 'レコードはもう存在しません。',
  'The record that this one belongs to is locked.': 'このレコードが属するレコードはロックされています。',
  'The record that this one belongs to is no longer in "{source}" once it is saved.':
    'このレコードの親レコードは、保存すると「{source}」に含まれなくなります。',
  'The record that this row finds has another {field}. Leave that column out, or find records by it.':
    'この行に一致するレコードは {field} が異なります。その列を除外するか、照合に使用してください。',
  'The record that you clicked is no longer here.': 'クリックしたレコードはもうここにありません。',
  'The record was saved, but does not belong among those shown here.':
    'レコードは保存されましたが、ここに表示する条件には該当しません。',
  'The record was saved. It is outside the filter, and shows until you leave it.':
    'レコードは保存されました。フィルターの対象外ですが、移動するまで表示されます。',
  'The record will take its new place once the changes are committed.':
    '変更を確定すると、レコードは新しい位置に移動します。',
  'The records are no longer those that were chosen, so nothing was done. Check them and try again.':
    '選択した時点からレコードが変わったため、何も実行していません。確認してからやり直してください。',
  'The records changed during the export, so its subtotals would be wrong. Try again.':
    'エクスポート中にレコードが変更されたため、小計が正しくなりません。もう一度お試しください。',
  'The records could be on any of these sheets: {sheets}. Choose one (option sheet).':
    'レコードは次のどのシートにもありえます: {sheets}。1 つ選んでください（オプション sheet）。',
  'The records could not be read.': 'レコードを読み込めませんでした。',
  'The records were still loading, so nothing was done.':
    'レコードを読み込み中だったため、何も行いませんでした。',
  'The request ended before all of it had arrived.': 'リクエストが途中で切れました。',
  'The request has a malformed method, address, header or body.':
    'リクエストのメソッド、アドレス、ヘッダー、本文のいずれかが不正です。',
  'The request holds a value that {field} cannot have.':
    'リクエストに {field} が取りえない値が含まれています。',
  'The request is nested too deeply.': 'リクエストの入れ子が深すぎます。',
  'The request is not in version {version} of the protocol, which this endpoint speaks.':
    'リクエストが、このエンドポイントのプロトコルのバージョン {version} ではありません。',
  'The request is not valid JSON in UTF-8.': 'リクエストが UTF-8 の正しい JSON ではありません。',
  'The request is too large for the database.': 'リクエストがデータベースには大きすぎます。',
  'The request lacks {path}.': 'リクエストに {path} がありません。',
  'The request must be a JSON object.': 'リクエストは JSON オブジェクトにしてください。',
  'The request must have the content type application/json.':
    'リクエストのコンテンツタイプは application/json にしてください。',
  'The request needs "csv" or "xlsx" at {path}.': 'リクエストの {path} には "csv" または "xlsx" が必要です。',
  'The request needs "day-first" or "month-first" at {path}.':
    'リクエストの {path} には「day-first」か「month-first」が必要です。',
  'The request needs "keys" or "labels" at {path}.':
    'リクエストの {path} には「keys」か「labels」が必要です。',
  'The request needs 1 to 64 printable ASCII characters at {path}.':
    'リクエストの {path} には 1〜64 文字の印字可能な ASCII 文字が必要です。',
  'The request needs a comma or a semicolon at {path}.':
    'リクエストの {path} にはカンマかセミコロンが必要です。',
  "The request needs a field's format at {path}.": 'リクエストの {path} にはフィールドの形式が必要です。',
  'The request needs a language, such as de-CH, at {path}.':
    'リクエストの {path} には de-CH などの言語が必要です。',
  'The request needs a list at {path}.': 'リクエストの {path} にはリストが必要です。',
  'The request needs a list of two values at {path}.':
    'リクエストの {path} には 2 つの値のリストが必要です。',
  'The request needs a list or an object of values at {path}.':
    'リクエストの {path} には値のリストかオブジェクトが必要です。',
  'The request needs a name or a number at {path}.': 'リクエストの {path} には名前か数値が必要です。',
  'The request needs a pair of a name and a value at {path}.':
    'リクエストの {path} には名前と値の組が必要です。',
  'The request needs a point or a comma at {path}.': 'リクエストの {path} にはピリオドかカンマが必要です。',
  'The request needs a value at {path}: null, a boolean, a number, text, or a well-formed tagged value.':
    'リクエストの {path} には値が必要です: null、真偽値、数値、テキスト、または正しい形式のタグ付きの値。',
  'The request needs a whole number, 0 or more, at {path}.':
    'リクエストの {path} には 0 以上の整数が必要です。',
  'The request needs a whole number, 1 or more, at {path}.':
    'リクエストの {path} には 1 以上の整数が必要です。',
  'The request needs a year of four digits at {path}.': 'リクエストの {path} には 4 桁の年が必要です。',
  'The request needs an "operation" of insert, update or delete at {path}.':
    'リクエストの {path} の "operation" には insert、update、delete のいずれかが必要です。',
  'The request needs an IANA time zone, such as Europe/Oslo, at {path}.':
    'リクエストの {path} には Europe/Oslo のような IANA タイムゾーンが必要です。',
  'The request needs an object at {path}.': 'リクエストの {path} にはオブジェクトが必要です。',
  'The request needs either "groupBy" or "tree".': 'リクエストには「groupBy」か「tree」が必要です。',
  'The request needs either "key" or "at".': 'リクエストには "key" か "at" が必要です。',
  'The request needs either "key" or "match".': 'リクエストには "key" か "match" が必要です。',
  'The request needs either "keys" or "except" at {path}.':
    'リクエストの {path} には "keys" か "except" が必要です。',
  'The request needs either "value" or "other" at {path}.':
    'リクエストの {path} には "value" か "other" が必要です。',
  'The request needs exactly one of "at", "after", "before" and "end" at {path}.':
    'リクエストの {path} には "at"、"after"、"before"、"end" のどれか 1 つだけが必要です。',
  'The request needs exactly one of "field", "and", "or" and "not" at {path}.':
    'リクエストの {path} には "field"、"and"、"or"、"not" のどれか 1 つだけが必要です。',
  'The request needs exactly one of "key", "record", "under" and "line" at {path}.':
    'リクエストの {path} には「key」「record」「under」「line」のいずれか 1 つだけが必要です。',
  'The request needs local, iso or text at {path}.':
    'リクエストの {path} には local、iso、text のいずれかが必要です。',
  'The request needs sum, avg, min, max or count at {path}.':
    'リクエストの {path} には sum、avg、min、max、count のいずれかが必要です。',
  'The request needs text at {path}.': 'リクエストの {path} にはテキストが必要です。',
  'The request needs the code of a currency at {path}.': 'リクエストの {path} には通貨コードが必要です。',
  'The request needs the name of a format at {path}.': 'リクエストの {path} には形式の名前が必要です。',
  'The request needs true at {path}.': 'リクエストの {path} には true が必要です。',
  'The request needs true or false at {path}.': 'リクエストの {path} には true か false が必要です。',
  'The request needs year, quarter, month or day at {path}.':
    'リクエストの {path} には year、quarter、month、day のいずれかが必要です。',
  'The request reached another server than before, so nothing was saved. Try again.':
    'リクエストが前回とは別のサーバーに届いたため、何も保存されていません。再試行してください。',
  'The request was abandoned.': 'リクエストは中止されました。',
  'The row has {count} cells, but the header has {width}. Add the separators that are missing.':
    'この行のセルは {count} 個ですが、見出しは {width} 個です。足りない区切り文字を追加してください。',
  'The row has {count} cells, but the header has {width}. Put quotes around text that holds a separator.':
    'この行のセルは {count} 個ですが、見出しは {width} 個です。区切り文字を含むテキストは引用符で囲んでください。',
  'The rows of "{source}" cannot be read page by page in this order.':
    '「{source}」の行は、この順序ではページ単位で読み込めません。',
  'The server at {endpoint} cannot be reached.': '{endpoint} のサーバーに接続できません。',
  'The server cannot be reached.': 'サーバーに接続できません。',
  'The server cannot tell whether the action was run. Refresh and look at the records: running it after that runs it anew.':
    '操作が実行されたかどうかをサーバーで確認できません。更新してレコードを確認してください。その後に実行すると、あらためて実行されます。',
  'The server cannot tell whether the file was imported. Either all of it was, or none. Refresh and look at the records before you import it again.':
    'ファイルがインポートされたかどうかをサーバーは判断できません。すべてインポートされたか、何もされていないかのどちらかです。再度インポートする前に、更新してレコードを確認してください。',
  'The server cannot tell whether this change was made. It is safe to try again, which first compares with what is stored.':
    'この変更が行われたかどうか、サーバーでは確認できません。再試行では先に保存内容と比較するため、安全に再試行できます。',
  'The server cannot tell whether this change was saved. Check the data before you save it again.':
    'この変更が保存されたかどうか、サーバーでは確認できません。もう一度保存する前にデータを確認してください。',
  'The server cannot tell whether this record was added. Refresh and look for it among the saved records: saving again after that adds it.':
    'このレコードが追加されたかどうか、サーバーでは確認できません。再読み込みして保存済みのレコードを確認してください。その後もう一度保存すると追加されます。',
  'The server could not answer the request.': 'サーバーはリクエストに応答できませんでした。',
  'The server is answering too many requests. Try again in a moment.':
    'サーバーが混み合っています。しばらくしてから再試行してください。',
  'The server is shutting down. Try again in a moment.':
    'サーバーを停止しています。しばらくしてから再試行してください。',
  'The sheet "{sheet}" is empty.': 'シート「{sheet}」は空です。',
  'The sort ends where it needs the name of a field: {spot}':
    '並べ替えの末尾にフィールド名が必要です: {spot}',
  'The sort needs ASC, DESC or a comma at character {position}, where it says: {spot}':
    '並べ替えの {position} 文字目には ASC、DESC、カンマのいずれかが必要です: {spot}',
  'The sort needs the name of a field at character {position}, where it says: {spot}':
    '並べ替えの {position} 文字目にはフィールド名が必要です: {spot}',
  'The source "{source}" has no key of one field, so a lookup must name the field to store.':
    'ソース「{source}」には単一フィールドのキーがないため、参照では保存するフィールドを指定してください。',
  'The source "{source}" has no key, so only a row number can place a page.':
    'ソース「{source}」にはキーがないため、ページの位置は行番号でのみ指定できます。',
  'The source "{source}" has no key.': 'ソース「{source}」にはキーがありません。',
  'The source "{source}" is read-only, because it has no key to tell its records apart.':
    'ソース「{source}」はレコードを区別するキーがないため、読み取り専用です。',
  'The source "{source}" is read-only, because its query names no table to write to.':
    'ソース「{source}」はクエリに書き込み先のテーブルがないため、読み取り専用です。',
  'The source "{source}" is read-only, because the database cannot write to it.':
    'ソース「{source}」はデータベースが書き込めないため、読み取り専用です。',
  'The source "{source}" is read-only.': 'ソース「{source}」は読み取り専用です。',
  'The source "{source}" needs a value for its parameter {name}.':
    'ソース「{source}」のパラメーター {name} に値が必要です。',
  'The source has moved on.': 'ソースの表示内容が変わりました。',
  'The source has no "from" attribute.': 'ソースに "from" 属性がありません。',
  'The source has no records to export.': 'エクスポートするレコードがありません。',
  'The source is closed or is being edited, so nothing was imported.':
    'ソースが閉じているか編集中のため、何もインポートされませんでした。',
  'The source is closed.': 'ソースは閉じられています。',
  'The summaries could not be read. {reason}': '集計を読み込めませんでした。{reason}',
  'The summaries leave out pending changes.': '集計には保留中の変更は含まれません。',
  'The summary "{kind}" needs a field.': '集計「{kind}」にはフィールドが必要です。',
  'The table of "{source}" has no transactions, so half an import could be left in it.':
    '「{source}」のテーブルにはトランザクションがないため、インポートが途中まで残るおそれがあります。',
  'The tree is changing too fast to be read. Try again.':
    'ツリーの変更が速すぎて読み込めません。もう一度お試しください。',
  'The value at character {position} is not of the type that is needed there: {spot}':
    '{position} 文字目の値は、そこで必要な型ではありません: {spot}',
  'The workbook defines entities, which could unpack to any size. Open it in a spreadsheet, and save it again.':
    'ブックに、展開後の大きさに際限のない実体が定義されています。表計算ソフトで開き、保存し直してください。',
  'The workbook has headings or totals, which are no records. Export it without groups, or copy the records to a new workbook.':
    'このブックにはレコードではない見出しや合計が含まれています。グループなしでエクスポートするか、レコードを新しいブックにコピーしてください。',
  'The workbook has no sheet "{sheet}". Its sheets are: {sheets}.':
    'ブックにシート「{sheet}」はありません。あるシート: {sheets}。',
  'The workbook is damaged or incomplete. Open it in a spreadsheet, and save it again.':
    'ブックが壊れているか、途中で切れています。表計算ソフトで開き、保存し直してください。',
  'The workbook is protected by a password. Save a copy without one.':
    'ブックはパスワードで保護されています。パスワードなしのコピーを保存してください。',
  'The workbook, or a part of it, unpacks to more than {limit} bytes. Save the sheet as CSV.':
    'ブックまたはその一部が、展開すると {limit} バイトを超えます。シートを CSV で保存してください。',
  Theirs: '相手の値',
  'There are more than {limit} groups. Filter the records, or group them more coarsely.':
    'グループが {limit} 個を超えています。レコードを絞り込むか、より大きな単位でグループ化してください。',
  'There are no records.': 'レコードがありません。',
  'There is no {table} record for these values of {fields}.':
    'これらの {fields} の値に対応する {table} のレコードがありません。',
  'There is no {table} record for this {field}.': 'この {field} に対応する {table} のレコードがありません。',
  'There is no <data-source> with the id "{name}".': 'id が「{name}」の <data-source> はありません。',
  'There is no <data-source> with the id "{name}". Did you mean "{near}"?':
    'id が「{name}」の <data-source> はありません。「{near}」ではありませんか。',
  'There is no action "{name}" that you may run here.': 'ここで実行できる操作「{name}」はありません。',
  'There is no button "{name}". The buttons are: {names}.':
    'ボタン「{name}」はありません。使えるボタン: {names}。',
  'There is no current record.': '現在のレコードがありません。',
  'There is no editor "{name}".': 'エディター「{name}」はありません。',
  'There is no export format "{format}". Use "csv" or "xlsx".':
    'エクスポート形式 "{format}" はありません。"csv" または "xlsx" を使ってください。',
  'There is no field "{name}", which {attribute} names.':
    '{attribute} に指定されたフィールド「{name}」はありません。',
  'There is no field "{name}", which {attribute} names. Did you mean "{near}"?':
    '{attribute} に指定されたフィールド「{name}」はありません。「{near}」ではありませんか。',
  'There is no field "{name}".': 'フィールド「{name}」はありません。',
  'There is no field "{name}". Did you mean "{near}"?':
    'フィールド「{name}」はありません。「{near}」ではありませんか。',
  'There is no field "{name}". Text goes in single quotes.':
    'フィールド「{name}」はありません。テキストは一重引用符で囲みます。',
  'There is no function "{name}" at character {position}. Try: {known}.':
    '{position} 文字目の関数「{name}」はありません。候補: {known}。',
  'There is no kind of chart "{kind}". Use bar, line or pie.':
    'グラフの種類「{kind}」はありません。bar、line、pie のいずれかを使ってください。',
  'There is no master record to add this to.': '追加先の親レコードがありません。',
  'There is no source "{name}".': 'ソース「{name}」はありません。',
  'There is no source "{name}". Did you mean "{near}"?':
    'ソース「{name}」はありません。「{near}」ではありませんか。',
  'There is no summary "{kind}". Use sum, avg, min, max or count.':
    '集計 "{kind}" はありません。sum、avg、min、max、count のいずれかを使ってください。',
  'There is no tone "{name}". Use danger, warning, success or muted.':
    'トーン「{name}」はありません。danger、warning、success、muted のいずれかを使ってください。',
  'There is nothing to import.': 'インポートするものがありません。',
  'These cells hold more than {size} MB. Select fewer.':
    'これらのセルは {size} MB を超えています。選択範囲を小さくしてください。',
  'These groups cannot be made a filter.': 'これらのグループでは絞り込めません。',
  'These rows have moved or changed since they were shown. Refresh, and select them again.':
    'これらの行は表示後に移動または変更されています。再読み込みして、もう一度選択してください。',
  'They will be removed from the database.': 'データベースから削除されます。',
  'This can no longer be undone, because other records would change too.':
    '他のレコードも変わってしまうため、元に戻せなくなりました。',
  'This cannot be undone, because {field} would not get its former value back.':
    '{field} が以前の値に戻らないため、元に戻せません。',
  'This change, and those before it, cannot be undone.': 'この変更とそれ以前の変更は元に戻せません。',
  'This choice for {field} has more than can be filled into {target}.':
    '{field}のこの選択肢は、{target}にコピーできる量を超えています。',
  'This database has no tables or views.': 'このデータベースにはテーブルもビューもありません。',
  'This endpoint does not take requests from pages of another origin, unless its "origins" option lists them.':
    'このエンドポイントは、"origins" オプションにない別オリジンのページからのリクエストを受け付けません。',
  'This field': 'このフィールド',
  'This import cannot be undone.': 'このインポートは元に戻せません。',
  'This is a Rowbind endpoint, which takes only POST requests.':
    'これは Rowbind のエンドポイントで、POST リクエストのみ受け付けます。',
  "This record is a read-only snapshot. Use the source's setValue(), or clone() it.":
    'このレコードは読み取り専用のスナップショットです。ソースの setValue() か clone() を使ってください。',
  'This record is its own ancestor.': 'このレコードは自分自身の祖先になっています。',
  'This record is locked, and cannot be changed.': 'このレコードはロックされているため、変更できません。',
  'This record is to be deleted.': 'このレコードは削除予定です。',
  'This record may have been added already. Save it or cancel it before you go on.':
    'このレコードはすでに追加されている可能性があります。続ける前に保存するかキャンセルしてください。',
  'This row belongs elsewhere: its {field} is not that of the records shown here.':
    'この行は別の場所のものです。{field} がここに表示されているレコードと異なります。',
  'This row finds no record, and the file lacks what a new one needs: {fields}.':
    'この行に一致するレコードはなく、新しいレコードに必要な列がファイルにありません: {fields}。',
  'This source is read-only.': 'このソースは読み取り専用です。',
  'This table has no source.': 'このテーブルにはソースがありません。',
  'This write id was already used for other changes.': 'この書き込み ID は別の変更で使用済みです。',
  To: '終了',
  'To add': '追加',
  'To be deleted': '削除予定',
  'To change': '変更',
  today: '今日',
  'Too many exports are under way. Try again in a moment.':
    '実行中のエクスポートが多すぎます。しばらくしてから再試行してください。',
  'Too many imports are under way. Try again in a moment.':
    '実行中のインポートが多すぎます。しばらくしてから再試行してください。',
  'Too many parameters: the source "{source}" takes {count}, and was given {given}.':
    'パラメーターが多すぎます。ソース「{source}」は {count} 個を取りますが、{given} 個が渡されました。',
  'Too many records of "{source}" have the same key to be read page by page.':
    '「{source}」には同じキーのレコードが多すぎるため、ページ単位で読み込めません。',
  Total: '合計',
  True: '真',
  'Try again': '再試行',
  'Type a value, a value after < <= > or >=, or two values with .. between them.':
    '値、< <= > >= に続く値、または .. で区切った 2 つの値を入力してください。',
  Unchanged: '変更なし',
  Undo: '元に戻す',
  'Undone.': '元に戻しました。',
  Unpin: '固定を解除',
  Update: '変更',
  Upload: 'アップロード',
  'Use theirs': '相手の値を使う',
  'Value not logged': '値は記録されていません',
  Views: 'ビュー',
  Warning: '警告',
  'What is "{example}"?': '「{example}」は何ですか?',
  'What you have entered is not in the database yet.': '入力した内容はまだデータベースに保存されていません。',
  'What you typed or clicked during the wait was not applied.':
    '待機中の入力やクリックは反映されませんでした。',
  'Which date is {example}?': '{example} はどの日付ですか?',
  'Which number is {example}?': '{example} はどの数値ですか?',
  'Which text is right?': '正しいテキストはどれですか?',
  'Will be updated when saved': '保存時に更新されます',
  'With problems': '問題あり',
  Year: '年',
  'You do not have access to the source "{source}".': 'ソース「{source}」へのアクセス権がありません。',
  'You do not have access to this database.': 'このデータベースへのアクセス権がありません。',
  'You may not add records to "{source}".': '「{source}」にレコードを追加する権限がありません。',
  'You may not change the records of "{source}".': '「{source}」のレコードを変更する権限がありません。',
  'You may not change the source "{source}".': 'ソース「{source}」を変更する権限がありません。',
  'You may not delete records from "{source}".': '「{source}」のレコードを削除する権限がありません。',
  'You may not see the history of "{source}".': '「{source}」の履歴を表示する権限がありません。',
  'You need to sign in first.': '先にサインインしてください。',
  'You stopped waiting for the server.': 'サーバーの応答待ちを中止しました。',
  'You stopped waiting, so the change may or may not have been made. Try again: it will not be made twice.':
    '待機を中止したため、変更が反映されたかどうかは不明です。もう一度お試しください。二重に反映されることはありません。',
  'You would have no access to the record after this change.':
    'この変更を行うと、レコードにアクセスできなくなります。',
  'Your changes have not been saved.': '変更は保存されていません。',
};

export default texts;
