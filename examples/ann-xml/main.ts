// One class, mapped in two ways by two files. Run it with: npx tsx examples/ann-xml/main.ts
import { join } from 'node:path';
import { createContext } from 'oxbind';
import { AnnoxFolderAnnotationHelper } from 'oxbind/node';
import { Employee } from './employee.js';

const employee = Object.assign(new Employee(), {
  id: 7,
  name: 'Sam Sample',
  skills: ['welding'],
  salary: 4200,
});

for (const folder of ['payroll', 'directory']) {
  const annotationHelper = new AnnoxFolderAnnotationHelper(join(__dirname, folder));
  const context = createContext([Employee], { annotationHelper });
  console.log(`${folder}/Employee.ann.xml`);
  console.log(context.createMarshaller({ fragment: true }).marshal(employee));
  console.log(context.createMarshaller({ format: 'json' }).marshal(employee));
}
