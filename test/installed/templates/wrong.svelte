<script lang="ts"></script>
<data-source where="Name = 1"></data-source>
<data-source ondata-conflict={(event) => event.respondWith('yes')}></data-source>
<data-table date-format="long"></data-table>
<data-column width={true}></data-column>
<data-field readonly={3}></data-field>
<data-navigator colour="red"></data-navigator>
