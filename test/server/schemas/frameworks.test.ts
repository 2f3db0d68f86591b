import { checkSchemas } from './check-schema.js';
import { DJANGO } from './django.js';
import { GO } from './go.js';
import { LARAVEL } from './laravel.js';
import { PRISMA, PRISMA_WITH_ADAPTER } from './prisma.js';
import { RAILS, RAILS_4 } from './rails.js';
import { ROOM } from './room.js';
import { WORDPRESS } from './wordpress.js';

checkSchemas('Django', DJANGO);
checkSchemas('Rails', RAILS);
checkSchemas('Rails 4', RAILS_4);
checkSchemas('Prisma', PRISMA);
checkSchemas('Prisma with a driver adapter', PRISMA_WITH_ADAPTER);
checkSchemas('Laravel', LARAVEL);
checkSchemas('WordPress', WORDPRESS);
checkSchemas('Room', ROOM);
checkSchemas("Go's drivers", GO);
